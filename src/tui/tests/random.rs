//! A monkey at the keyboard.

use crossterm::event::Event;
use fastrand::Rng;

use super::{BLOSSOM, Explorer, Source};
use crate::tui::start::EXAMPLES;

/// Every key but those that quit or save.
const LETTERS: &str = "ststaaSSccxxX[[]]]]{}vvVyr1234zziiIWZueeEpP/?hjjjkl gG+-0wnNf\r\r\r\t\t\x1b\x1b\x1b\x1b\x7f\x15\x12\x06\x07\x18\x16-> \"#=é東5";
const SEQUENCES: [&str; 13] = ["A", "B", "C", "D", "H", "F", "Z", "3~", "5~", "6~", "1;2B", "1;2D", "1;5C"];
const PASTES: [&str; 6] =
    ["a -- b 2\r", "\npair a b\n", "\x1b[2J\t\0", "orthogonal n=1 m=70 modes=0\n", "e\u{301}👩‍👩‍👧", "a -> a -1\n"];

fn meddle(explorer: &mut Explorer, rng: &mut Rng) {
    let area = explorer.app.area();
    let keys = match rng.u8(..100) {
        0..3 => {
            let (width, height) =
                if rng.bool() { (rng.u16(1..64), rng.u16(1..20)) } else { (rng.u16(60..130), rng.u16(16..40)) };
            return explorer.app.handle(Event::Resize(width, height));
        }
        3..6 => format!("\x1b[200~{}\x1b[201~", rng.choice(PASTES).unwrap()),
        6..14 => format!(
            "\x1b[<{};{};{}M",
            rng.choice([0, 0, 32, 64, 65, 80]).unwrap(),
            rng.u16(1..=area.width),
            rng.u16(1..=area.height)
        ),
        14..30 => format!("\x1b[{}", rng.choice(SEQUENCES).unwrap()),
        30..32 => format!(
            "\x1b\x1b:{}\t{}",
            rng.choice(["p", "odd-p", "v", "di", "or", "rea"]).unwrap(),
            " \t".repeat(rng.usize(..4)) + "\r\x1b"
        ),
        _ => rng.choice(LETTERS.chars().collect::<Vec<_>>()).unwrap().to_string(),
    };
    explorer.send(&keys);
}

#[test]
fn random_keys_resizes_and_edits_never_panic_or_hang() {
    for (seed, (name, text)) in EXAMPLES.iter().enumerate() {
        let mut rng = Rng::with_seed(seed as u64);
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join(name);
        std::fs::write(&file, text).unwrap();
        let mut explorer = Explorer::new(Source::File(file), (80, 24), Some(folder.path()));
        for _ in 0..400 {
            meddle(&mut explorer, &mut rng);
            explorer.app.advance();
            if rng.u8(..8) == 0 {
                explorer.until(|explorer| explorer.app.activities().iter().all(|activity| activity.is_noticeable()));
            }
            explorer.frame();
        }
        explorer.app.handle(Event::Resize(80, 24));
        explorer.send("\x1b\x1b\x1b\x1b:new!\r").settle();
        explorer.shows("untitled.graph · 0 nodes");
    }
}

#[test]
fn every_screen_is_drawn_at_every_small_size() {
    for keys in [
        "",
        "4z",
        "\r",
        "a",
        "?",
        "?/a",
        "i",
        "I",
        "W",
        "e# a comment that is long enough to be wrapped",
        ":odd-path ",
        "/x",
        "ea - b",
        "ex\x11",
        "o",
    ] {
        let mut explorer =
            Explorer::new(Source::memory("test.graph", &format!("{BLOSSOM}query odd-path s t")), (80, 24), None);
        explorer.press(keys);
        for (width, height) in
            [1, 2, 3, 29, 30, 31, 59, 60, 110].into_iter().flat_map(|width| (1..=19).map(move |height| (width, height)))
        {
            explorer.app.handle(Event::Resize(width, height));
            assert_eq!(explorer.screen().lines().count(), usize::from(height));
        }
    }
}
