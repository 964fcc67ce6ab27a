//! The blossom search in an answer: its JSON, marks, tables and steps.

mod labels;
mod listing;
mod marks;
mod shrunk;
mod steps;
mod story;
mod tables;

use std::sync::Arc;

pub(super) use story::Story;

use super::found::draw_demand;
use crate::algo::shortest::Trip;
use crate::graph::Graph;
use crate::query::field::Field;
use crate::query::{Answer, Detail};
use crate::scene::Scene;
use crate::text;
use labels::Labels;
use listing::Listing;
use steps::BlossomSteps;

pub(super) fn add(answer: &mut Answer, trip: &Trip<'_>, story: Story, detail: Detail) {
    let (graph, kept): (&Graph, usize) = (trip.graph, story.trace.blossoms.len());
    answer.set("blossom_count", story.trace.blossom_count);
    let story: Arc<Story> = Arc::new(story);
    answer.set("blossoms", Field::Deferred(Arc::new(Listing(story.clone()))));
    if detail < Detail::Scene {
        return;
    }
    let scene: &mut Scene = &mut answer.scene;
    let (labels, featured): (Labels<'_>, Vec<usize>) =
        (Labels::after(&story, story.trace.moments.len()), story.featured());
    marks::draw_blossoms(&mut scene.overlay, &story, &labels, &featured);
    draw_demand(&mut scene.overlay, story.demand);
    if kept > 0 {
        scene.facts.push(text::count(story.trace.blossom_count, "blossom"));
        scene.tables.push(match detail {
            Detail::Explorer => tables::all(graph, &story, kept, &featured),
            _ => tables::featured(&story, &featured),
        });
    }
    if detail == Detail::Explorer {
        scene.tables.extend((!story.trace.moments.is_empty()).then(|| labels.table(graph, &[])));
        scene.steps = Some(Arc::new(BlossomSteps::new(trip, story.clone())));
    }
}
