//! `vatnest compare`.

use crate::support::{Scratch, list, text};

#[test]
fn compare_runs_each_method_draws_them_and_writes_the_one_taken() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,quantity\n<b>,70,45,40");

    let options = "--plates 1 --time 0.2 --methods relax,NFP --take genetic";
    let outcome = scratch.run(&format!("compare job.csv {options} --json -o page.html -o out.json"));

    outcome.assert_status(3);
    let comparison = outcome.json();
    let methods: Vec<&str> = list(&comparison["methods"]).iter().map(|entry| text(&entry["method"])).collect();
    assert_eq!(methods, ["relax", "nfp", "genetic"]);

    let layout = scratch.json("out.json");
    assert_eq!(layout["annealing"]["method"], "genetic");
    assert_eq!(layout["plates"][0]["coverage"], comparison["methods"][2]["coverage"]);

    let page = scratch.text("page.html");
    assert_eq!(page.matches("<figure>").count(), 3);
    assert_eq!(page.matches("<polyline").count(), 3);
}
