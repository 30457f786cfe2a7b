//! From the names that an archive stores to paths within it.
//!
//! Names are UTF-8 in newer archives. Older ones, and those of Windows, have them in the code page of the computer
//! that made them, and do not say which that was.

use crate::formats::text;
use encoding_rs::Encoding;
use std::path::PathBuf;

/// Guesses the code page of the names that are not UTF-8. `None` stands for 437, which the ZIP format prescribes.
pub fn code_page_of<'a>(names: impl Iterator<Item = &'a [u8]>) -> Option<&'static Encoding> {
    let old_names: Vec<&[u8]> = names.filter(|name| str::from_utf8(name).is_err()).collect();

    // Browsers, whose way of guessing this is, have no need of code page 437, so it is tested for by hand.
    if are_western(&old_names) { None } else { Some(text::likeliest_code_page(&old_names.join(&b' '))) }
}

/// Whether the names read as Western words in code page 437: mostly plain letters, and the rest accented ones.
fn are_western(names: &[&[u8]]) -> bool {
    const SHARP_S: u8 = 0xe1;

    let mut plain = 0;
    let mut accented = 0;
    let words = names.iter().flat_map(|name| name.split(|byte| b"/. _-".contains(byte)));
    for byte in words.filter(|word| !word.is_ascii()).flatten() {
        match *byte {
            0x80..=0xa5 | SHARP_S => accented += 1,
            0..0x80 => plain += 1,
            _ => return false,
        }
    }
    accented <= 1 || accented < plain
}

/// Makes a relative path of a name. Whatever could lead out of the archive is left out: a drive, a root, and `..`.
pub fn enclosed_path(name: &str) -> PathBuf {
    let has_drive_letter =
        name.starts_with(|first: char| first.is_ascii_alphabetic()) && matches!(name.get(1..3), Some(":/" | ":\\"));
    let name = if has_drive_letter { &name[3..] } else { name };

    // A colon would start a new path on Windows, and control characters could steer a terminal.
    let is_unsafe = |character: char| character == ':' || character.is_control();
    let steps = name.split(['/', '\\']).filter(|step| !matches!(*step, "" | "." | ".."));
    steps.map(|step| step.replace(is_unsafe, "_")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::path::Path;

    #[test]
    fn no_name_leads_out_of_its_archive() {
        for name in ["../../kit/a.stl", "/kit/a.stl", r"C:\kit\a.stl", r"\\kit\..\a.stl", "./kit//a.stl"] {
            assert_eq!(enclosed_path(name), Path::new("kit/a.stl"), "{name}");
        }
        assert_eq!(enclosed_path("kit/C:a\x1b.stl"), Path::new("kit/C_a_.stl"));
    }

    #[test]
    fn the_code_page_of_old_names_is_guessed() {
        assert_eq!(code_page_of([&b"Teile/K\x81hler Gr\x94\xe1e.stl"[..]].into_iter()), None);

        let others = [
            (encoding_rs::IBM866, "Рыцарь/правая рука.stl"),
            (encoding_rs::SHIFT_JIS, "フィギュア/ドラゴン.stl"),
            (encoding_rs::GBK, "模型文件/身体支撑.stl"),
        ];
        for (code_page, name) in others {
            let (bytes, ..) = code_page.encode(name);
            assert_eq!(code_page_of([&bytes[..]].into_iter()), Some(code_page), "{name}");
        }
    }
}
