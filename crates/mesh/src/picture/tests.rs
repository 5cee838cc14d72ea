use super::colours::{Colour, MARK, PAPER};
use super::*;
use crate::build::block;
use crate::{Place, Shape, Vector};

fn cuboid(min: [f64; 3], max: [f64; 3]) -> Body {
    let mesh = block(&Bounds { min: min.into(), max: max.into() });
    Body::new([Piece::new(Shape::new(mesh, true))]).unwrap()
}

fn pixels(scene: Scene<'_>, neighbours: &[&Body]) -> Vec<Colour> {
    let file = Painter::default().draw(&scene.shot(None).unwrap(), neighbours);
    assert!(file.len() < 12_000, "{} bytes", file.len());
    let mut decoder = png::Decoder::new(std::io::Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut data = vec![0; 3 * WIDTH * HEIGHT];
    decoder.read_info().unwrap().next_frame(&mut data).unwrap();
    data.as_chunks().0.to_vec()
}

fn only(subject: &Body) -> Scene<'_> {
    Scene { subjects: vec![subject], ..Scene::default() }
}

fn is_orange([red, _, blue]: &Colour) -> bool {
    i32::from(*red) > i32::from(*blue) + 60
}

fn is_blue([red, _, blue]: &Colour) -> bool {
    i32::from(*blue) > i32::from(*red) + 60
}

fn share(pixels: &[Colour], test: fn(&Colour) -> bool) -> f64 {
    pixels.iter().filter(|pixel| test(pixel)).count() as f64 / pixels.len() as f64
}

const MIDDLE: usize = HEIGHT / 2 * WIDTH + WIDTH / 2;

#[test]
fn a_subject_of_any_size_fills_the_picture_and_stays_inside() {
    for size in [[0.5, 0.5, 0.5], [8.0, 0.2, 3.0], [0.3, 900.0, 400.0], [20.0, 20.0, 0.2]] {
        let pixels = pixels(only(&cuboid([0.0; 3], size)), &[]);
        assert!(share(&pixels, is_orange) > 0.1, "{size:?}");
        let is_rim =
            |at: &usize| !(20..HEIGHT - 20).contains(&(at / WIDTH)) || !(20..WIDTH - 20).contains(&(at % WIDTH));
        assert!((0..pixels.len()).filter(is_rim).all(|at| pixels[at] == PAPER), "{size:?}");
    }
}

#[test]
fn neighbours_are_drawn_but_hide_nothing() {
    let (subject, casing) = (cuboid([0.0; 3], [1.0; 3]), cuboid([-0.2; 3], [1.2; 3]));
    let (alone, encased) = (pixels(only(&subject), &[]), pixels(only(&subject), &[&casing]));
    assert!(share(&encased, is_orange) > 0.95 * share(&alone, is_orange));
    assert!(share(&encased, |it| *it == PAPER) < share(&alone, |it| *it == PAPER) - 0.1);
}

#[test]
fn a_long_pair_is_framed_around_its_place() {
    let (duct, beam) = (cuboid([0.0, -0.2, 0.0], [90.0, 0.2, 0.3]), cuboid([80.0, -40.0, 0.2], [80.3, 5.0, 0.7]));
    let marks = vec![Point::new(80.1, 0.0, 0.25)];
    let pixels = pixels(Scene { others: vec![&beam], marks, ..only(&duct) }, &[]);
    assert!(share(&pixels, is_orange) > 0.03 && share(&pixels, is_blue) > 0.03);
    assert!(pixels[MIDDLE - 20 * WIDTH..MIDDLE + 20 * WIDTH].contains(&MARK));
}

#[test]
fn a_subject_shows_inside_the_other() {
    let (inner, outer) = (cuboid([0.0; 3], [1.0; 3]), cuboid([-0.3; 3], [1.3; 3]));
    let pixels = pixels(Scene { others: vec![&outer], ..only(&inner) }, &[]);
    assert!(share(&pixels, |[red, _, blue]| red > blue) > 0.05 && share(&pixels, is_blue) > 0.05);
}

#[test]
fn specks_far_apart_get_rings() {
    let (one, other) = (cuboid([0.0; 3], [0.1; 3]), cuboid([5000.0; 3], [5000.1; 3]));
    let pixels = pixels(Scene { subjects: vec![&one, &other], ..Scene::default() }, &[]);
    assert!(pixels.iter().filter(|pixel| is_orange(pixel)).count() > 80);
}

#[test]
fn map_coordinates_change_nothing() {
    let (wall, floor) = (cuboid([0.0; 3], [4.0, 0.3, 2.5]), cuboid([-9.0, -9.0, -0.2], [9.0, 9.0, 0.0]));
    let shift = Place::from(Vector::new(5e5, 5e6, 300.0));
    let (near, far) = (pixels(only(&wall), &[&floor]), pixels(only(&wall.moved(&shift)), &[&floor.moved(&shift)]));
    assert!(near.iter().zip(&far).filter(|(a, b)| a != b).count() < near.len() / 500);
}

#[test]
fn a_bare_point_is_in_the_middle_and_a_wild_one_gives_no_shot() {
    let at = |x| Scene { marks: vec![Point::new(x, 2.0, 3.0)], ..Scene::default() };
    assert_eq!(pixels(at(1.0), &[])[MIDDLE], MARK);
    assert!([f64::NAN, f64::INFINITY, 1e300].into_iter().all(|x| at(x).shot(None).is_none()));
}
