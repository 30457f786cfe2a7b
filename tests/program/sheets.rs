//! Flat parts on a sheet of irregular outline.

use crate::support::{QUICK, Scratch, list, placed};

fn svg(body: &str) -> String {
    format!(r#"<svg width="200mm" height="200mm" viewBox="0 0 200 200" fill="none" stroke="red">{body}</svg>"#)
}

#[test]
fn stencils_go_on_a_sheet_in_kits_and_the_marker_reads_back_with_its_marks() {
    // A shoe has two straps and one toe, which carries a line as a mark. The hide has a hole.
    let scratch = Scratch::new();
    scratch.write("hide.svg", svg(r#"<path d="M20 190H150L120 90H30Z"/><circle cx="80" cy="140" r="6"/>"#));
    scratch.write("toe.svg", svg(r#"<path d="M0 0H40L20 30Z"/><path d="M10 5H30"/>"#));
    scratch.write("job.csv", "file,name,width,height,quantity,kit,quality\ntoe.svg,,,,20,shoe,3\n,strap,30,8,40,shoe,");

    let outputs = "-o out.json -o out.dxf -o out.svg -o job.vatnest";
    scratch.run(&format!("pack job.csv --sheet hide.svg --stock 1 {QUICK} {outputs}")).assert_status(3);

    let layout = scratch.json("out.json");
    let copies_of = |name: &str| placed(&layout).iter().filter(|part| part["name"] == name).count();
    let shoes = copies_of("toe");
    assert_eq!(layout["plates"][0]["sheet"], "hide");
    assert_eq!(copies_of("strap"), 2 * shoes);
    assert!(shoes >= 4);

    for marker in ["out.dxf", "out.svg"] {
        let report = scratch.run(&format!("inspect --json {marker}")).json();
        assert_eq!(list(&report["objects"]).len(), 3 * shoes, "{marker}");
    }
    assert_eq!(scratch.text("out.svg").matches("<polyline").count(), shoes);

    // The project has kept its sheet, so a method that needs a platform refuses it.
    let refusal = scratch.run("pack job.vatnest --method nfp");
    refusal.assert_status(1);
    refusal.assert_stderr_has("cannot honour a sheet");
}
