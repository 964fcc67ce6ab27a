//! Odd, even and via paths on real streets with their one-way rules, where they are NP-hard.

use pathscope::{Answer, Graph, LoadOptions, Status};

use crate::cities::{CAMPO_GRANDE, CHICAGO, City, MONACO, Question, median};
use crate::graphs;

const QUESTIONS: usize = 300;

pub(crate) fn run() {
    println!("{QUESTIONS} seeded ends and edges each, with time=1 and the streets read with --two-way. A gap is");
    println!("(cost - bound) / cost, over the routes that were found and not proved.\n");
    println!(
        "| network | query | proved | of these, none | no route found | median | slowest | median gap | largest gap |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|--:|");
    for city in [MONACO, CAMPO_GRANDE, CHICAGO] {
        let Some(graph) = city.load(&LoadOptions::default().two_way()) else { continue };
        for name in ["odd-path", "even-path", "via"] {
            measure(&city, &graph, name);
        }
    }
}

fn measure(city: &City, graph: &Graph, name: &str) {
    let ask = |question: &Question| graphs::run(graph, &format!("{} time=1", question.query(name)));
    let (answers, seconds): (Vec<Answer>, Vec<f64>) = Question::seeded(graph, QUESTIONS).iter().map(ask).unzip();
    let count = |status: Status| answers.iter().filter(|answer: &&Answer| answer.status() == status).count();
    assert_eq!(count(Status::Error), 0, "every query can be asked");
    let proved: usize = count(Status::None) + answers.iter().filter(|answer: &&Answer| answer.is_optimal()).count();
    let gaps: Vec<f64> =
        answers.iter().filter_map(|answer: &Answer| Some(1.0 - answer.lower_bound()? / answer.cost()?)).collect();
    let largest = |values: &[f64]| values.iter().copied().fold(f64::NAN, f64::max);
    let percent = |share: f64| if share.is_nan() { String::new() } else { format!("{:.1}%", share * 100.0) };
    println!(
        "| {} | `{name}` | {} | {} | {} | {:.2} ms | {:.1} ms | {} | {} |",
        city.name,
        percent(proved as f64 / QUESTIONS as f64),
        count(Status::None),
        count(Status::Unknown),
        median(seconds.clone()) * 1e3,
        largest(&seconds) * 1e3,
        percent(median(gaps.clone())),
        percent(largest(&gaps)),
    );
}
