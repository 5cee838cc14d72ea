/// The rules and tables under the folder, in order, as relative paths with forward slashes.
fn catalogue_files(root: &std::path::Path) -> std::io::Result<Vec<String>> {
    let (mut files, mut folders) = (Vec::new(), vec![String::new()]);
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(root.join(&folder))? {
            let entry = entry?;
            let path = format!("{folder}{}", entry.file_name().to_string_lossy());
            if entry.file_type()?.is_dir() {
                folders.extend(
                    (!["examples", "src", "target"].iter().any(|name| entry.file_name() == *name)).then(|| path + "/"),
                );
            } else if path.ends_with(".feature") || path.starts_with("resources/") {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}
