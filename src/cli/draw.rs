//! `pathscope draw`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use super::input::ReadFlags;
use super::{Exit, Failure, progress, tell};
use crate::base::control::Control;
use crate::draw::{self, Emphasis, LARGEST, Layout, Plan, Request, Selection, Size, Span, Style, SvgOptions, Viewport};
use crate::graph::Graph;
use crate::query::{Answer, Detail, Runner, Status};
use crate::scene::{Content, Exhibit, Naming, Overlay, Table};
use crate::text;

const DEFAULT_SIZE: Size = Size::new(120, 40);
/// How many marks that found no room are named in a note.
const MOST_LEFT_OUT: usize = 12;

const TOO_MANY_NODES: &str =
    "this orthogonal graph has too many nodes to draw; a route query with --style auto draws its coverage matrix";

const AFTER_HELP: &str = "\
The picture goes to standard output; its legend and notes go to standard error.
The exit status is that of the query: 0 for found, 1 for none or unknown, and 2 for an error.

Examples:
  pathscope draw net.graph
  pathscope draw net.gml 'odd-path Gdansk Krakow' --weights
  pathscope draw tasks.dot --style layers --size 100x60 --ascii > tasks.txt
  pathscope draw roads.gr 'path 1 5000' --style focus
  pathscope draw net.graph 'vital Gdansk Krakow' --svg > vital.svg";

/// Draw the graph, with the answer to a query on it
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    /// A query whose answer is drawn, as one argument
    query: Option<String>,
    /// The most columns and rows [default: the terminal's, or else 120x40]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<Size>,
    /// The kind of drawing
    #[arg(long, value_enum, default_value_t)]
    style: Style,
    /// Write each edge's weight beside its line
    #[arg(long)]
    weights: bool,
    /// Use only ASCII, as when the locale is not UTF-8
    #[arg(long)]
    ascii: bool,
    /// Write a vector drawing in SVG, with its headline and legend, instead of text
    #[arg(long, conflicts_with = "ascii")]
    svg: bool,
    #[command(flatten)]
    flags: ReadFlags,
}

fn parse_size(text: &str) -> Result<Size, String> {
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| width.parse::<u64>().ok().zip(height.parse::<u64>().ok()));
    let (width, height) = sides.ok_or("give the columns and the rows, such as 120x40")?;
    let size =
        u16::try_from(width).ok().zip(u16::try_from(height).ok()).map(|(width, height)| Size::new(width, height));
    size.filter(|&size| size.area() > 0 && LARGEST.holds(size))
        .ok_or(format!("the size must be between 1x1 and {LARGEST}"))
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let graph = args.flags.load(&args.file)?;
    let ask =
        |query: &String| progress::watch(|control| Runner::new(&graph, control, Detail::Explorer).run_text(query));
    let answer = args.query.as_ref().map(ask).transpose()?;
    if let Some(answer) = answer.as_ref().filter(|answer| answer.status() == Status::Error) {
        return Err(Failure::Message(format!("{}: {}", answer.query, answer.message().unwrap_or_default())));
    }
    let graph: &Graph = answer.as_ref().and_then(|answer: &Answer| answer.weighted.as_deref()).unwrap_or(&graph);
    let exit: Exit = answer.as_ref().map_or(Exit::Found, |answer: &Answer| answer.status().into());
    if args.svg {
        io::stdout().lock().write_all(svg(args, graph, answer.as_ref())?.as_bytes())?;
        answer.iter().filter_map(Answer::message).for_each(|message: &str| tell(&text::printable(message)));
        return Ok(exit);
    }
    let mut viewport = Viewport::new(args.style, args.ascii || locale_is_ascii());
    viewport.weights = args.weights;
    let page = Page { viewport, size: args.size.or_else(terminal_size).unwrap_or(DEFAULT_SIZE) };
    page.show(graph, answer.as_ref())?;
    if let Some(answer) = &answer {
        page.remark(&headline(answer));
        answer.message().into_iter().for_each(|message| page.remark(message));
    }
    Ok(exit)
}

fn headline(answer: &Answer) -> String {
    format!("{}: {}", answer.query, answer.headline().join(", "))
}

fn svg(args: &Args, graph: &Graph, answer: Option<&Answer>) -> Result<String, Failure> {
    let facts = || format!("{}, {}", text::count(graph.node_count(), "node"), text::count(graph.edge_count(), "edge"));
    let untitled = || graph.title().map_or_else(facts, |title: &str| format!("{title}: {}", facts()));
    let (headline, subtitle): (String, Option<String>) =
        answer.map_or_else(|| (untitled(), None), |answer: &Answer| answer.title(graph));
    let options: SvgOptions = SvgOptions {
        headline,
        subtitle,
        style: args.style,
        weights: args.weights,
        size: args.size.unwrap_or(SvgOptions::USUAL_SIZE),
    };
    if graph.is_implicit() {
        let mut exhibits = answer.into_iter().flat_map(|answer: &Answer| &answer.scene.exhibits);
        let chart: Option<String> = exhibits.find_map(|exhibit: &Exhibit| match &exhibit.content {
            Content::Chart(table) => {
                Some(draw::svg_of_chart(&options.headline, &table.render(graph.topology(), Naming::Labels)))
            }
            _ => None,
        });
        return chart.ok_or_else(|| Failure::Message(TOO_MANY_NODES.to_owned()));
    }
    let plain: Overlay = Overlay::default();
    let overlay: &Overlay = answer.map_or(&plain, |answer: &Answer| &answer.scene.overlay);
    Ok(progress::watch(|control: &Control| {
        draw::svg(graph, &Layout::new(graph, None, control)?, overlay, &options, control)
    })?)
}

/// Less the rows that the legend, the headline and the next prompt take.
fn terminal_size() -> Option<Size> {
    let (width, height) = io::stdout().is_terminal().then(crossterm::terminal::size)?.ok()?;
    (width > 0 && height > 3).then(|| Size::new(width.min(LARGEST.width), (height - 3).min(LARGEST.height)))
}

/// Where and how to print.
struct Page {
    viewport: Viewport,
    size: Size,
}

impl Page {
    /// The graph if it can be shown in full or the style was chosen; else the answer's leading exhibit.
    fn show(&self, graph: &Graph, answer: Option<&Answer>) -> Result<(), Failure> {
        let plain = Overlay::default();
        let overlay = answer.map_or(&plain, |answer| &answer.scene.overlay);
        let exhibits = answer.map_or(&[][..], |answer| &answer.scene.exhibits);
        let leading = exhibits.iter().find(|exhibit| exhibit.leads && self.viewport.style == Style::Auto);
        let (plan, viewport): (Plan, Viewport) = self.plan(graph, overlay)?;
        let is_full = |plan: &Plan| matches!(plan.style(), Style::Schematic | Style::Layers);
        match leading.filter(|_| !is_full(&plan)) {
            Some(Exhibit { title, content: Content::Chart(table), .. }) => {
                return self.print_chart(title, &table.render(graph.topology(), Naming::Labels));
            }
            Some(Exhibit { title, content: Content::Graph(made, marks), .. }) => {
                let (plan, viewport): (Plan, Viewport) = self.plan(made, marks)?;
                if is_full(&plan) {
                    self.print(made, &plan, &viewport, marks)?;
                    self.remark(&format!("note: the graph does not fit {}, so this is: {title}", self.size));
                    return Ok(());
                }
            }
            _ => {}
        }
        self.refuse_misfit(graph, &plan)?;
        self.print(graph, &plan, &viewport, overlay)?;
        if self.viewport.style == Style::Auto && !is_full(&plan) && graph.node_count() > 0 {
            self.remark(&format!("note: a schematic does not fit {}, so the style is {}", self.size, plan.style()));
        }
        Ok(())
    }

    /// `auto` and `focus` frame the answer, while a map that is asked for by name has the whole graph.
    fn plan(&self, graph: &Graph, overlay: &Overlay) -> Result<(Plan, Viewport), Failure> {
        let mut request: Request = Request {
            viewport: self.viewport.clone(),
            size: self.size,
            answer: Selection::of(graph, overlay),
            ..Request::default()
        };
        let plan: Plan = progress::watch(|control: &Control| {
            let layout: Layout = Layout::new(graph, None, control)?;
            if self.viewport.style != Style::Map {
                request.viewport.frame(graph, &layout, &request.answer);
            }
            Plan::new(graph, &layout, &request, None, control)
        })?;
        Ok((plan, request.viewport))
    }

    fn refuse_misfit(&self, graph: &Graph, plan: &Plan) -> Result<(), Failure> {
        let style = self.viewport.style;
        let message = match plan.size_needed() {
            _ if graph.is_implicit() => TOO_MANY_NODES.to_owned(),
            Some(size) => format!("the {style} drawing does not fit; --size {size} works, or try --style map"),
            None if matches!(style, Style::Schematic | Style::Layers)
                && plan.style() != style
                && graph.node_count() > 0 =>
            {
                format!("{}; try --style map or --style focus", plan.note().unwrap_or_default())
            }
            None => return Ok(()),
        };
        Err(Failure::Message(message))
    }

    fn print(&self, graph: &Graph, plan: &Plan, viewport: &Viewport, overlay: &Overlay) -> io::Result<()> {
        let canvas = plan.paint(graph, viewport, self.size, overlay, &Selection::default());
        let mut rows: Vec<Vec<Span>> = canvas.rows().collect();
        rows.truncate(rows.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
        print_rows(&rows)?;
        let in_colour = wants_colour(&io::stderr());
        let legend: Vec<String> =
            draw::legend(overlay, self.viewport.ascii).iter().map(|entry| styled(entry, in_colour)).collect();
        if !legend.is_empty() {
            tell(&legend.join("   "));
        }
        plan.note().into_iter().for_each(|note| self.remark(&format!("note: {note}")));
        if let Some(missing) = canvas.left_out_text(graph, MOST_LEFT_OUT) {
            self.remark(&format!("note: no room for {missing}"));
        }
        Ok(())
    }

    /// A chart has no other style to change to, so one that does not fit is an error.
    fn print_chart(&self, title: &str, table: &Table<String>) -> Result<(), Failure> {
        let tones = std::iter::once(Default::default()).chain(table.rows.iter().map(|row| row.tone));
        let rows: Vec<Vec<Span>> = table
            .lines()
            .zip(tones)
            .map(|(line, tone)| vec![Span { text: self.plain(&line), tone, ..Span::default() }])
            .collect();
        let width = rows.iter().map(|row| text::width(&row[0].text)).max().unwrap_or(0);
        let (most_columns, most_rows) = (usize::from(self.size.width), usize::from(self.size.height));
        if width > most_columns || rows.len() > most_rows {
            return Err(Failure::Message(format!(
                "the {title} does not fit; --size {}x{} works",
                width.max(most_columns),
                rows.len().max(most_rows)
            )));
        }
        print_rows(&rows)?;
        self.remark(&format!("note: the graph does not fit {}, so this is: {title}", self.size));
        Ok(())
    }

    fn remark(&self, text: &str) {
        tell(&self.plain(text));
    }

    fn plain(&self, text: &str) -> String {
        let text = text::printable(text);
        if self.viewport.ascii { draw::ascii_text(&text).into_owned() } else { text.into_owned() }
    }
}

fn print_rows(rows: &[Vec<Span>]) -> io::Result<()> {
    let in_colour = wants_colour(&io::stdout());
    let mut out = io::BufWriter::new(io::stdout().lock());
    for row in rows {
        writeln!(out, "{}", styled(row, in_colour))?;
    }
    out.flush()
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    stream.is_terminal() && !is_set("NO_COLOR") && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// The text with the escape codes of the 16 basic colours, which every terminal knows.
fn styled(spans: &[Span], in_colour: bool) -> String {
    let one = |span: &Span| {
        let colour = draw::colour(span.tone).map(|colour| if colour < 8 { 30 + colour } else { 82 + colour });
        let codes: Vec<String> = colour
            .into_iter()
            .chain((span.emphasis != Emphasis::Normal).then_some(1))
            .map(|code| code.to_string())
            .collect();
        if in_colour && !codes.is_empty() {
            format!("\x1b[{}m{}\x1b[0m", codes.join(";"), span.text)
        } else {
            span.text.clone()
        }
    };
    spans.iter().map(one).collect()
}

/// Whether the locale names a character set other than UTF-8. With no locale at all, as in many
/// containers, the terminal is taken to be a modern one.
pub(super) fn locale_is_ascii() -> bool {
    let set = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
    locale.is_some_and(|locale| !locale.to_lowercase().replace('-', "").contains("utf8"))
}
