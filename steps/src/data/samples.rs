//! Records for the steps' examples. Their models declare no units, so they are in metres.

/// A door `#1` with one property or quantity.
macro_rules! door_with {
    (quantity $name:literal, $length:literal) => {
        concat!(
            door!(1, "'D1'", "$"),
            "#2=IFCQUANTITYLENGTH('",
            $name,
            "',$,$,",
            $length,
            ",$);\n",
            "#3=IFCELEMENTQUANTITY('0000000000000000000003',$,'Qto_DoorBaseQuantities',$,$,(#2));\n",
            "#4=IFCRELDEFINESBYPROPERTIES('0000000000000000000004',$,$,$,(#1),#3);\n"
        )
    };
    ($name:literal, $value:literal) => {
        concat!(door!(1, "'D1'", "$"), door_property!("#1", $name, $value))
    };
}

/// `Pset_DoorCommon` with one property, as `#7` to `#9`.
macro_rules! door_property {
    ($doors:literal, $name:literal, $value:literal) => {
        concat!(
            "#7=IFCPROPERTYSINGLEVALUE('",
            $name,
            "',$,",
            $value,
            ",$);\n",
            "#8=IFCPROPERTYSET('0000000000000000000008',$,'Pset_DoorCommon',$,(#7));\n",
            "#9=IFCRELDEFINESBYPROPERTIES('0000000000000000000009',$,$,$,(",
            $doors,
            "),#8);\n"
        )
    };
}

/// A record whose name, of one digit, also makes its GlobalId.
macro_rules! rooted {
    ($name:literal, $entity:literal, $($attributes:expr),+) => {
        concat!("#", $name, "=", $entity, "('000000000000000000000", $name, "',$,", $($attributes),+, ");\n")
    };
}

macro_rules! door {
    ($id:literal, $name:literal, $width:literal) => {
        rooted!($id, "IFCDOOR", $name, ",$,$,$,$,$,$,", $width, ",$,$,$")
    };
}

macro_rules! storey {
    ($id:literal, $name:literal, $elevation:literal) => {
        rooted!($id, "IFCBUILDINGSTOREY", $name, ",$,$,$,$,$,$,", $elevation)
    };
}

macro_rules! space {
    ($id:literal, $long_name:literal) => {
        rooted!($id, "IFCSPACE", "$,$,$,$,$,", $long_name, ",$,$,$")
    };
}

macro_rules! slab {
    ($predefined_type:literal) => {
        rooted!(1, "IFCSLAB", "$,$,$,$,$,$,", $predefined_type)
    };
}

/// Puts doors into the storey `#5`.
macro_rules! in_storey {
    ($doors:literal, $name:literal) => {
        concat!(storey!(5, $name, "$"), rooted!(6, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "$,$,(", $doors, "),#5"))
    };
}
