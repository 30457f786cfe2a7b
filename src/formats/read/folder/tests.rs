//! Folders and archives are made on disk, and loaded as an operator would load them.

use super::Variants;
use crate::formats::package::archive_of;
use crate::formats::{
    Format, Loaded, Output, Project, ReadOptions, changed_on_disk, export, inspect, load, reload, write_stl,
};
use crate::geometry::primitives::cube;
use crate::job::{Part, Unit};
use crate::monitor::Monitor;
use crate::pack::{Annealing, Settings};
use crate::testing::{job_of, place};
use glam::{DVec3, dvec2};
use std::io::{Cursor, Write};
use std::path::PathBuf;
use tempfile::TempDir;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

struct Folder(TempDir);

impl Folder {
    /// A folder with a cube under each of these paths.
    fn of_cubes(paths: &[&str]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for path in paths {
            folder.write(path, &cube_stl(20.0));
        }
        folder
    }

    fn with(path: &str, content: &[u8]) -> Self {
        let folder = Self::of_cubes(&[]);
        folder.write(path, content);
        folder
    }

    fn path(&self, within: &str) -> PathBuf {
        self.0.path().join(within)
    }

    fn write(&self, within: &str, content: &[u8]) {
        let path = self.path(within);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    fn load(&self, within: &str) -> Loaded {
        load(&[self.path(within)], ReadOptions::default(), &Monitor::new())
    }

    fn error_of(&self, within: &str) -> String {
        self.load(within).errors[0].cause().to_string()
    }

    /// Exports a plate that holds the first part of `loaded`.
    fn export(&self, loaded: &Loaded, within: &str, format: Format) {
        let mut job = job_of(100.0, 100.0, []);
        job.add_parts_with_locks(loaded.parts[..1].to_vec()).unwrap();
        place(&mut job, 0, dvec2(50.0, 50.0), 0.0, false);

        let project = Project { job, settings: Settings::default() };
        export(&project, Annealing::default(), &[Output { path: self.path(within), format }]).unwrap();
    }
}

fn cube_stl(side: f64) -> Vec<u8> {
    let mut bytes = Vec::new();
    write_stl([cube(DVec3::ZERO, side)], &mut bytes).unwrap();
    bytes
}

fn names(loaded: &Loaded) -> Vec<&str> {
    assert_eq!(loaded.errors, []);
    loaded.parts.iter().map(|arrival| arrival.part.name.as_str()).collect()
}

fn warnings(loaded: &Loaded) -> Vec<String> {
    loaded.warnings.iter().map(|warning| warning.cause().to_string()).collect()
}

/// An archive that is written as a stream, so that each size follows its data.
fn streamed_archive(name: &str, content: &[u8], options: SimpleFileOptions) -> Vec<u8> {
    let mut archive = ZipWriter::new_stream(Cursor::new(Vec::new()));
    archive.start_file(name, options).unwrap();
    archive.write_all(content).unwrap();
    archive.finish().unwrap().into_inner().into_inner()
}

/// Overwrites bytes of the first entry of an archive's directory.
fn patch_directory(archive: &mut [u8], offset: usize, bytes: &[u8]) {
    let entry = archive.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    archive[entry + offset..][..bytes.len()].copy_from_slice(bytes);
}

#[test]
fn subfolders_are_read_and_namesakes_are_told_apart() {
    let folder = Folder::of_cubes(&["base.stl", "elf/stl/arm.stl", "orc/stl/arm.STL", "orc/base.stl", "orc/axe.stl"]);

    let loaded = folder.load("");

    assert_eq!(names(&loaded), ["base", "elf/arm", "axe", "orc/base", "orc/arm"]);
    assert_eq!(loaded.warnings, []);
}

#[test]
fn all_that_is_skipped_is_named_in_a_line_for_each_reason() {
    let folder = Folder::of_cubes(&["a.stl", ".old/b.stl", "._a.stl", "__MACOSX/a.stl", ".DS_Store", "c.fbx", "a.ctb"]);
    folder.write("parts.csv", b"file,quantity\na.stl,3");
    for number in 10..50 {
        folder.write(&format!("{number}.png"), b"");
    }

    let loaded = folder.load("");

    assert_eq!(names(&loaded), ["a"]);
    assert_eq!(
        warnings(&loaded),
        [
            "skipped c.fbx: a model in a format that is not read; export an STL or a 3MF",
            "skipped parts.csv: a parts list; add it by itself to use its quantities",
            "skipped .old: hidden",
            "skipped a.ctb: a sliced file (Chitubox)",
            "skipped 10.png, 11.png, 12.png, 13.png, 14.png, 15.png, 16.png, 17.png and 32 more: not named as a mesh \
             or a drawing",
        ]
    );
}

#[test]
fn a_folder_without_parts_is_an_error_that_says_what_it_holds() {
    let error = Folder::with("knight.lys", b"").error_of("");

    assert!(error.starts_with("the folder holds no STL, OBJ, PLY, 3MF, STEP, SVG or DXF files; skipped knight.lys"));
}

#[test]
fn folders_past_the_limit_of_depth_are_named() {
    let folder = Folder::of_cubes(&[&("d/".repeat(16) + "deep.stl"), &("d/".repeat(17) + "deeper.stl")]);

    let loaded = folder.load("");

    assert_eq!(names(&loaded), ["deep"]);
    assert!(warnings(&loaded)[0].ends_with("more than the limit of 16 folders deep"));
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_never_in_a_circle() {
    let folder = Folder::of_cubes(&["order/real/a.stl", "shared/b.stl", "beside.stl"]);
    for (link, target) in [("again", "real"), ("real/loop", ".."), ("up", ".."), ("more", "../shared")] {
        std::os::unix::fs::symlink(target, folder.path("order").join(link)).unwrap();
    }

    let loaded = folder.load("order");

    assert_eq!(names(&loaded), ["b", "a"]);
    assert!(warnings(&loaded)[0].starts_with("skipped again, real/loop and up: a link"));
}

#[test]
fn earlier_exports_do_not_double_a_folder_but_load_by_themselves() {
    let folder = Folder::of_cubes(&["a.stl"]);
    let part = folder.load("a.stl");
    std::fs::create_dir(folder.path("out")).unwrap();
    for format in [Format::ThreeMf, Format::Stl, Format::Svg, Format::Dxf, Format::Csv, Format::Project] {
        folder.export(&part, &format!("out/plate.{}", format.extension()), format);
    }

    let loaded = folder.load("");

    assert_eq!(names(&loaded), ["a"]);
    assert_eq!(loaded.warnings.len(), 3);
    assert!(folder.load("out").parts.len() >= 4);
}

#[test]
fn a_list_that_comes_with_its_folder_has_the_say_on_its_files() {
    let folder = Folder::of_cubes(&["a.stl", "b.stl"]);
    folder.write("parts.csv", b"file,quantity\na.stl,3");

    let loaded = load(&[folder.path(""), folder.path("parts.csv")], ReadOptions::default(), &Monitor::new());

    assert_eq!(names(&loaded), ["b", "a"]);
    assert_eq!(loaded.parts[1].part.quantity, 3);
}

#[test]
fn an_archive_beside_what_it_unpacks_to_adds_only_what_differs() {
    let folder = Folder::of_cubes(&["kit/same.stl", "kit/other.stl"]);
    folder.write("kit.zip", &archive_of(&[("same.stl", &cube_stl(20.0)), ("other.stl", &cube_stl(30.0))]));

    let loaded = folder.load("");

    assert_eq!(loaded.parts.len(), 3);
    assert!(warnings(&loaded)[0].ends_with("same.stl: the same file is there unpacked"));
}

#[test]
fn a_model_in_several_formats_is_mentioned_and_its_step_file_is_not_meshed() {
    let folder = Folder::of_cubes(&["STL/lid.stl", "OBJ/lid.obj"]);
    folder.write("STEP/lid.step", b"ISO-10303-21;");

    let loaded = folder.load("");

    assert_eq!(names(&loaded), ["OBJ/lid", "STL/lid"]);
    assert!(warnings(&loaded)[0].ends_with("lid.step: the same model is there as a mesh"));
    assert!(warnings(&loaded)[1].contains("one model each in several versions"));
}

#[test]
fn models_that_come_both_ways_are_named_and_can_be_chosen() {
    let folder = Folder::of_cubes(&["SUP_knight.stl", "base.stl", "horse.stl", "horse_supported.stl", "knight.stl"]);
    let load_with =
        |variants| load(&[folder.path("")], ReadOptions { variants, ..Default::default() }, &Monitor::new());

    let unasked = load_with(None);
    assert_eq!(unasked.parts.len(), 5);
    assert!(warnings(&unasked)[0].contains("(horse.stl and horse_supported.stl) and (knight.stl and SUP_knight.stl)"));

    assert_eq!(names(&load_with(Some(Variants::Supported))), ["SUP_knight", "base", "horse_supported"]);
    assert_eq!(names(&load_with(Some(Variants::Bare))), ["base", "horse", "knight"]);
    assert_eq!(load_with(Some(Variants::Both)).warnings, []);
}

#[test]
fn namesakes_of_different_models_are_no_pair() {
    let folder =
        Folder::of_cubes(&["elf/base.stl", "orc/base_sup.stl", "Supported/axe.stl", "Unsupported/arms/axe.stl"]);
    let options = ReadOptions { variants: Some(Variants::Supported), ..ReadOptions::default() };

    let loaded = load(&[folder.path("")], options, &Monitor::new());

    assert_eq!(names(&loaded), ["axe", "base", "base_sup"]);
}

#[test]
fn an_archive_gives_the_parts_in_its_folders_and_in_the_archives_within_it() {
    let folder = Folder::of_cubes(&["cube.stl"]);
    folder.export(&folder.load("cube.stl"), "cube.3mf", Format::ThreeMf);
    let stl = cube_stl(20.0);
    let inner = archive_of(&[("c.stl", &stl)]);
    let entries = [
        (r"kit\a.stl", &stl[..]),
        ("../../b.stl", &stl),
        ("__MACOSX/._b.stl", b""),
        ("more.zip", &inner),
        ("a.txt", b""),
    ];
    folder.write("download", &archive_of(&entries));
    folder.write("3mfs.zip", &archive_of(&[("kit/d.3mf", &std::fs::read(folder.path("cube.3mf")).unwrap())]));

    let loaded = folder.load("download");

    assert_eq!(names(&loaded), ["b", "a", "c"]);
    assert_eq!(loaded.parts[0].part.origin.source, Some(folder.path("download/b.stl")));
    assert_eq!(warnings(&loaded), ["skipped a.txt: not named as a mesh or a drawing"]);
    assert_eq!(names(&folder.load("3mfs.zip")), ["d"]);
    assert_eq!(inspect(&folder.path("download"), ReadOptions::default()).unwrap().objects.len(), 3);
}

#[test]
fn an_archive_loads_however_it_was_saved() {
    use CompressionMethod::{Bzip2, Deflated, Ppmd, Stored, Xz};

    for method in [Stored, Deflated, Bzip2, Xz, Ppmd] {
        for is_zip64 in [false, true] {
            let options = SimpleFileOptions::default().compression_method(method).large_file(is_zip64);
            let folder = Folder::with("kit.zip", &streamed_archive("a.stl", &cube_stl(20.0), options));

            assert_eq!(names(&folder.load("kit.zip")), ["a"], "{method}");
        }
    }
}

#[test]
fn a_name_in_an_old_code_page_is_decoded() {
    const NAME_OFFSET: usize = 46;
    let mut archive = archive_of(&[("K_hler.stl", &cube_stl(20.0))]);
    patch_directory(&mut archive, NAME_OFFSET, b"K\x81");
    archive[31] = 0x81;

    assert_eq!(names(&Folder::with("kit.zip", &archive).load("kit.zip")), ["Kühler"]);
}

#[test]
fn an_archive_that_cannot_be_read_says_why() {
    const FLAGS_OFFSET: usize = 8;
    let whole = archive_of(&[("a.stl", &cube_stl(20.0))]);
    let mut encrypted = whole.clone();
    patch_directory(&mut encrypted, FLAGS_OFFSET, &[1]);

    let cases: [(&[u8], &str); 4] = [
        (&encrypted, "it is protected by a password"),
        (&whole[..400], "its ZIP archive is damaged or cut short"),
        (b"Rar!\x1a\x07\x01\0", "it is a RAR archive: unpack it first"),
        (b"7z\xbc\xaf\x27\x1c\0\x04", "it is a 7z archive: unpack it first"),
    ];
    for (content, words) in cases {
        let folder = Folder::of_cubes(&["beside.stl"]);
        folder.write("kit.zip", content);
        assert!(folder.error_of("kit.zip").starts_with(words), "{words}");

        let beside = folder.load("");
        assert_eq!(names(&beside), ["beside"]);
        assert!(warnings(&beside)[0].contains(words), "{words}");
    }
}

#[test]
fn bombs_are_refused_before_they_are_unpacked() {
    const SIZE_OFFSET: usize = 24;
    let mut swollen = archive_of(&[("a.stl", &cube_stl(20.0))]);
    patch_directory(&mut swollen, SIZE_OFFSET, &(1_u32 << 30).to_le_bytes());
    let nested = |depth| {
        (1..depth).fold(archive_of(&[("a.stl", &cube_stl(20.0))]), |inner, _| archive_of(&[("in.zip", &inner)]))
    };

    assert!(Folder::with("kit.zip", &swollen).error_of("kit.zip").contains("limit of 200 times its size"));
    assert!(Folder::with("kit.zip", &nested(5)).error_of("kit.zip").contains("deeper than the limit of 4"));
    assert_eq!(names(&Folder::with("kit.zip", &nested(4)).load("kit.zip")), ["a"]);
}

#[test]
fn a_part_from_an_archive_follows_its_file_and_takes_another_unit() {
    let kit = |side| archive_of(&[("more.zip", &archive_of(&[("a.stl", &cube_stl(side))])), ("b.stl", &cube_stl(9.0))]);
    let folder = Folder::with("kit.zip", &kit(20.0));
    let mut parts: Vec<Part> = folder.load("kit.zip").parts.into_iter().map(|arrival| arrival.part).collect();
    assert_eq!(changed_on_disk(&parts), []);

    folder.write("kit.zip", &kit(30.0));
    assert_eq!(changed_on_disk(&parts).len(), 1);
    parts[0].origin.unit = Some(Unit::Centimetre);

    let widths: Vec<f64> = reload(&parts, &Monitor::new()).parts.iter().map(|part| part.model.size().x).collect();
    assert_eq!(widths, [90.0, 30.0]);
}

#[test]
fn a_part_from_an_archive_survives_a_list_and_a_project() {
    let folder = Folder::with("kit.zip", &archive_of(&[("arms/a.stl", &cube_stl(20.0))]));
    let loaded = folder.load("kit.zip");
    let source = Some(folder.path("kit.zip/arms/a.stl"));

    folder.export(&loaded, "plate.csv", Format::Csv);
    folder.export(&loaded, "plate.vatnest", Format::Project);

    assert_eq!(names(&folder.load("plate.csv")), ["a"]);
    let project = Project::open(&folder.path("plate.vatnest")).unwrap();
    assert_eq!(reload(project.job.parts(), &Monitor::new()).parts[0].origin.source, source);
}

#[test]
fn a_list_in_an_archive_names_only_files_in_there() {
    let folder = Folder::of_cubes(&["outside.stl"]);
    let list = format!("file,quantity\nstl\\a.stl,3\n../outside.stl,1\n{},1", folder.path("outside.stl").display());
    folder.write("order.zip", &archive_of(&[("stl/a.stl", &cube_stl(20.0)), ("parts.csv", list.as_bytes())]));

    let loaded = folder.load("order.zip/parts.csv");

    assert_eq!(loaded.parts.iter().map(|arrival| arrival.part.quantity).collect::<Vec<_>>(), [3]);
    assert_eq!(loaded.errors.len(), 2);
}

#[test]
fn parts_are_read_again_in_their_own_order() {
    let files: Vec<String> = (10..30).map(|number| format!("{number}.stl")).collect();
    let folder = Folder::of_cubes(&files.iter().map(String::as_str).collect::<Vec<_>>());
    let parts: Vec<Part> = folder.load("").parts.into_iter().map(|arrival| arrival.part).collect();

    assert_eq!(reload(&parts, &Monitor::new()).parts, parts);
}

#[test]
fn an_unusable_file_in_a_subfolder_or_an_archive_is_only_a_warning() {
    let folder = Folder::of_cubes(&["order/a.stl"]);
    folder.write("order/old/bad.stl", b"");
    folder.write("kit.zip", &archive_of(&[("a.stl", &cube_stl(20.0)), ("bad.stl", b"")]));

    for named in ["order", "kit.zip"] {
        let loaded = folder.load(named);
        assert_eq!(names(&loaded), ["a"]);
        assert_eq!(warnings(&loaded), ["skipped, as it cannot be used: the file is empty"]);
        assert!(loaded.warnings[0].path.ends_with("bad.stl"));

        let inspection = inspect(&folder.path(named), ReadOptions::default()).unwrap();
        assert!(inspection.warnings[0].ends_with("bad.stl: skipped, as it cannot be used: the file is empty"));
    }
}

#[test]
fn an_unusable_file_is_an_error_if_it_was_meant_or_nothing_loads() {
    let folder = Folder::of_cubes(&["order/a.stl"]);
    folder.write("order/bad.stl", b"");
    folder.write("junk/old/bad.stl", b"");

    for named in ["order", "junk"] {
        assert_eq!(folder.error_of(named), "the file is empty");
        assert!(inspect(&folder.path(named), ReadOptions::default()).is_err());
    }

    let named_too = ["order/a.stl", "junk", "junk/old/bad.stl"].map(|within| folder.path(within));
    assert!(!load(&named_too, ReadOptions::default(), &Monitor::new()).errors.is_empty());
}
