//! Tests on whole lists, as text and as small workbooks that are put together here.

use super::column::Column;
use super::record::Address;
use super::table::PartsList;
use super::{Geometry, ListError, Place, Row, read};
use crate::formats::package::archive_of;
use crate::formats::read::sizing::Sizing;
use crate::geometry::Pose;
use crate::job::{KeepFree, Lock, PlateNumber, Rotation, SupportChoice, SupportWishes, Weight};
use glam::{DVec3, dvec2};

/// Reads a list that has none of its files beside it.
fn read_alone(bytes: &[u8]) -> Result<PartsList, ListError> {
    read(bytes, &|_| false)
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read_alone(bytes.as_ref()).unwrap_err().to_string()
}

fn files_and_quantities(list: &PartsList) -> Vec<(&str, u32)> {
    list.rows.iter().map(|row| (row.geometry.file().unwrap(), row.quantity)).collect()
}

/// A number, a formula that was never calculated, or text.
fn cell_xml(content: &str, address: &str) -> String {
    if content.parse::<f64>().is_ok() {
        format!(r#"<c r="{address}"><v>{content}</v></c>"#)
    } else if let Some(formula) = content.strip_prefix('=') {
        format!(r#"<c r="{address}"><f>{formula}</f><v>0</v></c>"#)
    } else {
        format!(r#"<c r="{address}" t="inlineStr"><is><t>{content}</t></is></c>"#)
    }
}

/// Makes a sheet from lines of cells with commas between them. The first cell goes to B2.
fn sheet_xml(lines: &str) -> String {
    let mut rows = String::new();
    for (line, row) in lines.lines().zip(2..) {
        let cells = line.split(',').zip('B'..).map(|(content, column)| cell_xml(content, &format!("{column}{row}")));
        rows += &format!(r#"<row r="{row}">{}</row>"#, cells.collect::<String>());
    }
    format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")
}

/// Makes a workbook whose sheets are named `Day 0`, `Day 1` and so on.
fn workbook(sheets: &[&str]) -> Vec<u8> {
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relationship = |id: &str, to: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{OFFICE}/{to}" Target="{target}"/>"#)
    };

    let mut entries = Vec::new();
    let mut listed = String::new();
    let mut to_sheets = String::new();
    for (index, lines) in sheets.iter().enumerate() {
        entries.push((format!("xl/worksheets/{index}.xml"), sheet_xml(lines)));
        listed += &format!(r#"<sheet name="Day {index}" sheetId="{index}" r:id="r{index}"/>"#);
        to_sheets += &relationship(&format!("r{index}"), "worksheet", &format!("worksheets/{index}.xml"));
    }

    let book = format!(r#"<workbook xmlns:r="{OFFICE}"><sheets>{listed}</sheets></workbook>"#);
    let to_book = relationship("w", "officeDocument", "xl/workbook.xml");
    entries.push(("xl/workbook.xml".into(), book));
    entries.push(("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{to_sheets}</Relationships>")));
    entries.push(("_rels/.rels".into(), format!("<Relationships>{to_book}</Relationships>")));

    let entries: Vec<_> = entries.iter().map(|(name, content)| (name.as_str(), content.as_bytes())).collect();
    archive_of(&entries)
}

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let in_utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();

    for saved in [
        "# platform 250 200\nfile,quantity\na.stl,3\nb c.stl,\n".into(),
        "\u{feff}sep=;\r\n# platform 250 200;\r\nQty;File name\r\n3;a.stl\r\n;\r\n1;\"b c.stl\"\r\n".into(),
        "Monday's \t\r\r\"# Platform: 250 x 200 mm\"\r FILE \tCopies\ra.stl\t3,0\rb c.stl".into(),
        "# a 5\" remark\n#platform,250,200\nFiles\n#,file,quantity,\n1,a.stl,3 pcs,\n2,b c.stl,1,".into(),
        in_utf16("# platform 250 200\nfile,qty\na.stl,3\nfile,qty\nb c.stl"),
        workbook(&["Notes", "# platform 250 200\nOrder 17\n\nQty,File name\n2.9999999999999996,a.stl\n,b c.stl"]),
    ] {
        let list = read_alone(&saved).unwrap();

        let shown = String::from_utf8_lossy(&saved);
        assert_eq!(files_and_quantities(&list), [("a.stl", 3), ("b c.stl", 1)], "{shown}");
        assert_eq!(list.platform, Some(dvec2(250.0, 200.0)), "{shown}");
    }
}

#[test]
fn the_files_on_disk_settle_a_code_page() {
    for (code_page, name) in [
        (encoding_rs::WINDOWS_1251, "зуб.stl"),
        (encoding_rs::WINDOWS_1250, "čep.stl"),
        (encoding_rs::SHIFT_JIS, "表.stl"),
    ] {
        let content = format!("file\n{name}");
        let (bytes, ..) = code_page.encode(&content);

        let list = read(&bytes, &|file| file == name).unwrap();

        assert_eq!(list.rows[0].geometry.file(), Some(name));
        assert!(list.warnings.is_empty());
    }
}

#[test]
fn a_code_page_that_is_only_guessed_is_named_in_a_warning() {
    let list = read_alone(b"name,file\nGeh\xe4use,a.stl").unwrap();

    assert_eq!(list.rows[0].name.as_deref(), Some("Gehäuse"));
    assert!(list.warnings[0].to_string().contains("windows-1252"));
}

#[test]
fn every_column_is_read() {
    let content = "name,Width (cm),height,priority,rotation,scale %,mirrored,holes,plate,x,y,angle,colour,\
                   Up X,up y,up_z,Kit,quality,match,grain,Pull tolerance,Keep free,twist,label\n\
                   '=lid,0.4,2.5,-1,90,50,yes,no,2,10,20,-90,red,\
                   0,-2,0,shoe,2,left,270,5,'-z/left,15,L1";

    let list = read_alone(content.as_bytes()).unwrap();

    let expected = Row {
        place: Place::Cell { column: Column::Width, address: Address { column_index: 1, row: 2 } },
        geometry: Geometry::Rectangle(dvec2(4.0, 2.5)),
        sizing: Sizing::default(),
        name: Some("=lid".into()),
        quantity: 1,
        priority: -1,
        rotation: Some(Rotation::Step(90.0)),
        scale: 0.5,
        keep_free: KeepFree::Sides(vec![DVec3::NEG_Z, DVec3::NEG_X]),
        is_mirrored: true,
        up: DVec3::NEG_Y,
        twist: 15.0,
        supports: SupportWishes { label: Some("L1".into()), ..SupportWishes::default() },
        open_holes: false,
        kit: Some("shoe".into()),
        quality: 2,
        matching: Some("left".into()),
        grain: Some(90.0),
        pull_tolerance: Some(5.0),
        locks: vec![Lock::new(PlateNumber(2), Pose::new(dvec2(10.0, 20.0), 270.0))],
    };
    assert_eq!(list.rows, [expected]);
    assert_eq!(list.rows[0].place.to_string(), "row 2, column width (B2)");
    assert!(list.warnings[0].to_string().contains("\"colour\" is unknown"));
}

#[test]
fn an_error_names_the_row_and_the_cell() {
    assert_eq!(refusal("file,qty\n\na.stl,many"), "row 3, column quantity (B3): \"many\" is not a number");
    assert_eq!(refusal("file,qty\n\"a.stl,1\nb.stl,2"), "row 2: a quote is never closed");
    assert!(refusal("file,qty\na.stl,2,5").starts_with("row 2: \"5\" (C2) is in no column"));
    assert!(refusal("file,qty,count\na.stl,1,2").contains("mean the same"));
    assert!(refusal("file,x\na.stl,1").contains("both x and y"));
    assert!(refusal("a.stl,1").starts_with("no header row"));
}

#[test]
fn an_order_sheets_captions_money_and_total_are_passed_over() {
    let content = "File:,Order 123\n\
                   Monday\n\
                   # platform 30 x 20 cm\n\
                   name,file,qty,unit,amount\n\
                   \"#1 lid\",a.stl,2,pcs,9.50\n\
                   #2 lid,b.stl,1\n\
                   Total,,3";

    let list = read_alone(content.as_bytes()).unwrap();

    assert_eq!(files_and_quantities(&list), [("a.stl", 2)]);
    assert_eq!(list.platform, Some(dvec2(300.0, 200.0)));
    assert!(list.warnings[1].to_string().contains("row 6 starts with #"));
    assert!(list.warnings[2].to_string().contains("row 7 is a total"));
}

#[test]
fn a_title_may_give_the_unit_of_its_column() {
    let list = read_alone(b"width (in.),height [centimeters]\n1,1").unwrap();

    assert_eq!(list.rows[0].geometry, Geometry::Rectangle(dvec2(25.4, 10.0)));
}

#[test]
fn a_workbooks_row_may_start_with_a_hash_and_have_a_note_beside_it() {
    let list = read_alone(&workbook(&["name,file\n#1,a.stl,,rush"])).unwrap();

    assert_eq!(files_and_quantities(&list), [("a.stl", 1)]);
}

#[test]
fn a_workbook_that_could_be_misread_is_refused() {
    assert!(refusal(workbook(&["file\na.stl", "file\nb.stl"])).contains("Day 0 and Day 1"));
    assert!(refusal(workbook(&["file,qty\na.stl,=2*3"])).contains("never calculated"));
}

#[test]
fn a_row_gives_its_supports_lift_and_label() {
    let list =
        read_alone(b"file,name,Supports,Lift (cm),label\na.stl,a,Heavy,0.7, C-101 \nb.stl,,own,,B\nc.stl").unwrap();
    let [first, second, third] = [0, 1, 2].map(|index| &list.rows[index].supports);

    assert_eq!((first.choice, first.lift), (SupportChoice::Weight(Weight::Heavy), Some(7.0)));
    assert_eq!(first.label.as_deref(), Some("C-101"));
    assert_eq!((second.choice, second.lift, &list.rows[1].name), (SupportChoice::Own, None, &None));
    assert_eq!(third, &Row::default().supports);

    assert!(refusal("file,supports\na.stl,yes").contains("should be auto, no, own, light, medium or heavy"));
    assert!(refusal("file,lift\na.stl,-1").contains("column lift (B2)"));
}

#[test]
fn labels_of_any_length_name_the_parts_of_a_list_without_names() {
    let long = "x".repeat(41);
    let list = read_alone(format!("file,label\na.stl,lid\nb.stl,{long}").as_bytes()).unwrap();

    assert_eq!(list.rows[0].name, list.rows[0].supports.label);
    assert_eq!((list.rows[1].name.as_ref(), list.rows[1].supports.label.as_ref()), (Some(&long), None));
    assert!(
        matches!(&list.warnings[..], [warning] if warning.to_string().contains("as in cell B3, carries its number"))
    );
}
