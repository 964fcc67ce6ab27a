//! The subcommand's flags, streams and errors.

use super::{draw, grid, named_size, picture};

const TRIANGLE: &str = "a -- b -- Łódź -- a";

#[test]
fn the_picture_is_alone_on_standard_output_and_always_the_same() {
    let run = draw(TRIANGLE, &["path a b"]);
    assert!(run.err.contains("━━ route") && run.err.contains("cost 1"), "{}", run.err);
    assert!(!run.out.contains("route") && !run.out.contains('\x1b'));
    assert_eq!(run.out, draw(TRIANGLE, &["path a b"]).out);
}

#[test]
fn what_does_not_fit_is_never_dropped_silently() {
    let source = grid(6, 6);
    let refused = draw(&source, &["--style", "schematic", "--size", "30x8"]);
    assert_eq!(picture(&source, &["--style", "schematic", "--size", named_size(&refused)]).lines.len(), 60);
    let changed = draw(&source, &["--size", "30x8"]);
    assert!(changed.status == 0 && changed.err.contains("does not fit 30x8"), "{}", changed.err);
    let squeezed = draw("a -- b 123456", &["--size", "8x1", "--weights"]);
    assert!(squeezed.err.contains("no room for 123456 on a--b"), "{}", squeezed.err);
}

#[test]
fn ascii_is_plain_in_every_style() {
    for style in ["schematic", "layers", "map", "focus"] {
        let run = draw(TRIANGLE, &["path a b avoid=@1", "--ascii", "--style", style]);
        assert!(run.status == 0 && run.out.is_ascii() && run.err.is_ascii(), "{}{}", run.out, run.err);
        assert!(run.out.contains("\\u0141\\u00f3d\\u017a") && run.out.contains('#'), "{}", run.out);
    }
}

#[test]
fn a_locale_without_utf8_gets_ascii() {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_pathscope"));
    let output = command.env("LC_ALL", "C").args(["draw", "-"]).write_stdin(TRIANGLE).output().unwrap();
    assert!(output.stdout.is_ascii() && output.stdout.contains(&b'-'));
}

#[test]
fn control_codes_in_names_are_spelled_out() {
    for style in ["schematic", "map"] {
        assert!(draw("\"a\\u001b[2J\" -- b", &["--style", style]).out.contains("a\\u001b"));
    }
}

#[test]
fn tiny_panes_and_empty_graphs_are_no_trouble() {
    for (source, size) in [(TRIANGLE, "1x1"), (TRIANGLE, "3x40"), ("", "80x24"), ("node a", "3x1")] {
        for style in ["auto", "map", "focus"] {
            let run = draw(source, &["--size", size, "--style", style]);
            assert_eq!(run.status, 0, "{size} {style}: {}", run.err);
        }
    }
}

#[test]
fn bad_arguments_are_errors() {
    for (args, cause) in [
        (&["--size", "0x10"][..], "between 1x1 and"),
        (&["--size", "99999999x99999999"], "between 1x1 and"),
        (&["--size", "wide"], "such as 120x40"),
        (&["path a nowhere"], "nowhere"),
    ] {
        let run = draw(TRIANGLE, args);
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn an_orthogonal_graph_too_large_to_list_shows_its_matrix() {
    let source = "orthogonal n=30 m=32 modes=all";
    let run = draw(source, &[&format!("route {} {}", "0".repeat(32), "1".repeat(32)), "--size", "200x60"]);
    assert!(run.status == 0 && run.out.lines().count() > 2, "{}", run.err);
    assert!(draw(source, &[]).err.contains("too many nodes"));
}
