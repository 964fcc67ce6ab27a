//! Files that are easily read wrongly, each with a query and its right answer.

use serde_json::Value;

use crate::support::{Run, pathscope, project};

/// Whether a run gives what a row allows: a cost, `none`, `warns`, or one of them `or` another.
fn is_right(Run { out, err, status }: &Run, right: &str) -> bool {
    let answer: Value = serde_json::from_str(out).unwrap_or_default();
    let remarks = answer["message"].as_str().is_some_and(|message| message.contains("--directed"));
    right.split(" or ").any(|allowed| match allowed {
        // A refusal counts, but not a flood of them.
        "warns" => remarks || err.contains("warning") || (*status == 2 && err.matches("error:").count() == 1),
        "none" => answer["status"] == "none",
        cost => answer["cost"].as_f64() == cost.parse().ok(),
    })
}

#[test]
fn every_file_is_read_rightly_or_with_a_warning() {
    let folder = project("tests/fixtures/misreads");
    let table = std::fs::read_to_string(folder.join("EXPECTED.tsv")).unwrap();
    let mut wrong = Vec::new();
    for row in table.lines().skip(1) {
        let [file, flags, query, right, _why] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let path = folder.join(file);
        let arguments = ["query", path.to_str().unwrap(), query, "--json"].into_iter().chain(flags.split_whitespace());
        let run = pathscope(&arguments.collect::<Vec<_>>(), []);
        if !is_right(&run, right) {
            wrong.push(format!("{row}\n  {}{}", run.out, run.err));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
