//! Graph files in which the comment after each `query` gives the right answer.

use std::path::Path;

use crate::support::{ask, graph, project, shared};

/// A comment starts with `cost N`, `found`, `none` or `unknown`.
fn check_folder(folder: &Path) {
    let mut checked = 0;
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let source = std::fs::read_to_string(&path).unwrap();
        let loaded = graph(&source);
        for line in source.lines().filter_map(|line| line.strip_prefix("query ")) {
            let (query, comment) =
                line.split_once('#').unwrap_or_else(|| panic!("{}: {line} gives no answer", path.display()));
            let answer = ask(&loaded, query);
            let mut words = comment.split([' ', ':', ',']).filter(|word| !word.is_empty());
            match words.next().unwrap() {
                "cost" => assert_eq!(answer["cost"].to_string(), words.next().unwrap(), "{}: {answer}", path.display()),
                status => assert_eq!(answer["status"], status, "{}: {answer}", path.display()),
            }
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn the_examples_give_the_answers_that_they_state() {
    check_folder(&project("graphs"));
}

#[test]
#[ignore = "reads ../shared"]
fn the_reference_cases_give_the_answers_that_they_state() {
    check_folder(&shared("cases"));
}
