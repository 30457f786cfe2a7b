use super::*;
use crate::formats::package::archive_of;
use crate::geometry::Pose;
use crate::job::Rotation;

fn read_alone(bytes: &[u8]) -> Result<PartsList, String> {
    read(bytes, &|_| false)
}

fn summary(bytes: &[u8]) -> (Vec<(String, u32)>, Option<DVec2>) {
    let list = read_alone(bytes).unwrap();
    (list.rows.iter().map(|row| (row.shape.file().unwrap().to_owned(), row.quantity)).collect(), list.platform)
}

/// Each sheet from rows of cells with commas between them, starting at B2.
fn workbook(sheets: &[&str]) -> Vec<u8> {
    let cell = |(cell, at): (&str, String)| match cell.parse::<f64>() {
        Ok(_) => format!(r#"<c r="{at}"><v>{cell}</v></c>"#),
        Err(_) if cell.starts_with('=') => format!(r#"<c r="{at}"><f>{}</f><v>0</v></c>"#, &cell[1..]),
        Err(_) => format!(r#"<c r="{at}" t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    let row = |(line, number): (&str, usize)| {
        let cells = line.split(',').zip(('B'..).map(|column| format!("{column}{number}")));
        format!(r#"<row r="{number}">{}</row>"#, cells.map(cell).collect::<String>())
    };
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |entry: &dyn Fn(usize) -> String| (0..sheets.len()).map(entry).collect::<String>();
    let listed = each(&|k| format!(r#"<sheet name="Day {k}" sheetId="{k}" r:id="r{k}"/>"#));
    let related =
        each(&|k| format!(r#"<Relationship Id="r{k}" Type="{OFFICE}/worksheet" Target="worksheets/{k}.xml"/>"#));
    let mut entries = vec![
        (
            "_rels/.rels".to_owned(),
            format!(
                r#"<Relationships><Relationship Id="w" Type="{OFFICE}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#
            ),
        ),
        ("xl/workbook.xml".into(), format!(r#"<workbook xmlns:r="{OFFICE}"><sheets>{listed}</sheets></workbook>"#)),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{related}</Relationships>")),
    ];
    for (k, sheet) in sheets.iter().enumerate() {
        let rows: String = sheet.lines().zip(2..).map(row).collect();
        entries
            .push((format!("xl/worksheets/{k}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")));
    }
    archive_of(&entries.iter().map(|(name, content)| (name.as_str(), content.as_bytes())).collect::<Vec<_>>())
}

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let plain = summary(b"# platform 250 200\nfile,quantity\na.stl,3\nb c.stl,\n");
    assert_eq!(plain, (vec![("a.stl".into(), 3), ("b c.stl".into(), 1)], Some(DVec2::new(250.0, 200.0))));
    for saved in [
        "\u{feff}sep=;\r\n# platform 250 200;\r\nQty;File name\r\n3;a.stl\r\n;\r\n1;\"b c.stl\"\r\n".into(),
        "Monday's \t\r\r\"# Platform: 250 x 200 mm\"\r FILE \tCopies\ra.stl\t3,0\rb c.stl".into(),
        "# a 5\" remark\n#platform,250,200\nFiles\n#,file,quantity,\n1,a.stl,3 pcs,\n2,b c.stl,1,".into(),
        "# platform 250 200\nfile,qty\na.stl,3\nfile,qty\nb c.stl".encode_utf16().flat_map(u16::to_le_bytes).collect(),
        workbook(&["Notes", "# platform 250 200\nOrder 17\n\nQty,File name\n2.9999999999999996,a.stl\n,b c.stl"]),
    ] {
        assert_eq!(summary(&saved), plain, "{}", String::from_utf8_lossy(&saved));
    }
}

#[test]
fn the_files_on_disk_settle_a_code_page_and_otherwise_it_is_said() {
    for (encoding, name) in [
        (encoding_rs::WINDOWS_1251, "зуб.stl"),
        (encoding_rs::WINDOWS_1250, "čep.stl"),
        (encoding_rs::SHIFT_JIS, "表.stl"),
    ] {
        let content = format!("file\n{name}");
        let list = read(&encoding.encode(&content).0, &|file| file == name).unwrap();
        assert_eq!((list.rows[0].shape.file(), list.warnings.len()), (Some(name), 0));
    }
    let list = read_alone(b"name,file\nGeh\xe4use,a.stl").unwrap();
    assert!(list.rows[0].name.as_deref() == Some("Gehäuse") && list.warnings[0].contains("windows-1252"));
}

#[test]
fn every_column_is_read() {
    let content = "name,Width (cm),height,priority,rotation,scale %,mirrored,holes,plate,x,y,angle,colour,Up X,up y,up_z,Kit,quality,match,grain,Pull tolerance\n\
                   '=lid,0.4,2.5,-1,90,50,yes,no,2,10,20,-90,red,0,-2,0,shoe,2,left,270,5";
    let list = read_alone(content.as_bytes()).unwrap();
    let row = Row {
        dpi: None,
        place: "row 2, column width (B2)".into(),
        shape: Shape::Rectangle(DVec2::new(4.0, 2.5)),
        unit: None,
        name: Some("=lid".into()),
        quantity: 1,
        priority: -1,
        rotation: Some(Rotation::Step(90.0)),
        scale: 0.5,
        is_mirrored: true,
        up: glam::DVec3::NEG_Y,
        open_holes: false,
        kit: Some("shoe".into()),
        quality: 2,
        matching: Some("left".into()),
        grain: Some(90.0),
        pull_tolerance: Some(5.0),
        locks: vec![(1, Pose::new(DVec2::new(10.0, 20.0), 270.0))],
    };
    assert_eq!(list.rows, [row]);
    assert!(list.warnings[0].contains("\"colour\" is unknown"));
}

#[test]
fn an_error_names_the_row_and_the_cell() {
    let error = |content: &str| read_alone(content.as_bytes()).unwrap_err();
    assert_eq!(error("file,qty\n\na.stl,many"), "row 3, column quantity (B3): \"many\" is not a number");
    assert!(error("file,qty\na.stl,2,5").starts_with("row 2: \"5\" (C2) is in no column"));
    assert!(error("file,qty,count\na.stl,1,2").contains("mean the same"));
    assert!(error("file,x\na.stl,1").contains("both x and y"));
    assert_eq!(error("file,qty\n\"a.stl,1\nb.stl,2"), "row 2: a quote is never closed");
    assert!(error("a.stl,1").starts_with("no header row"));
    assert!(read_alone(&workbook(&["file\na.stl", "file\nb.stl"])).unwrap_err().contains("Day 0 and Day 1"));
}

#[test]
fn order_sheets_are_read_as_they_are_meant() {
    let content = "File:,Order 123\nMonday\n# platform 30 x 20 cm\nname,file,qty,unit,amount\n\
                   \"#1 lid\",a.stl,2,pcs,9.50\n#2 lid,b.stl,1\nTotal,,3";
    let list = read_alone(content.as_bytes()).unwrap();
    assert_eq!(summary(content.as_bytes()), (vec![("a.stl".into(), 2)], Some(DVec2::new(300.0, 200.0))));
    assert!(list.warnings[1].contains("row 6 starts with #") && list.warnings[2].contains("row 7 is a total"));
    let sizes = read_alone(b"width (in.),height [centimeters]\n1,1").unwrap();
    assert_eq!(sizes.rows[0].shape, Shape::Rectangle(DVec2::new(25.4, 10.0)));
    assert_eq!(summary(&workbook(&["name,file\n#1,a.stl,,rush"])).0, [("a.stl".into(), 1)]);
    assert!(read_alone(&workbook(&["file,qty\na.stl,=2*3"])).unwrap_err().contains("never calculated"));
}
