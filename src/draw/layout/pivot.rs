//! Layouts of large connected graphs, by the pivot MDS of Brandes and Pich.

use fastrand::Rng;

use super::simple_graph::{SimpleGraph, UNREACHED};
use crate::base::control::{Cancelled, Control};
use crate::graph::Point;

const PIVOTS: usize = 24;
const STAGE: &str = "laying out";

/// Classical scaling of the hop counts to a few far-apart nodes. Edges come out about 1 long.
/// O(k · m + k² · n) for k pivots.
pub(super) fn arrange(simple: &SimpleGraph, control: &Control) -> Result<Vec<Point>, Cancelled> {
    let mut columns = squared_hops(simple, control)?;
    centre(&mut columns);
    let mut products = vec![vec![0.0; columns.len()]; columns.len()];
    for (a, one) in columns.iter().enumerate() {
        control.check()?;
        for (b, other) in columns[..=a].iter().enumerate() {
            products[a][b] = one.iter().zip(other).map(|(&p, &q)| f64::from(p) * f64::from(q)).sum();
            products[b][a] = products[a][b];
        }
    }
    let first = main_axis(&products, &[]);
    let second = main_axis(&products, &first);
    let [xs, ys] = [first, second].map(|axis| project(&columns, &axis));
    let mut points: Vec<Point> = xs.into_iter().zip(ys).map(|(x, y)| Point { x, y }).collect();
    smooth(simple, &mut points, control)?;
    Ok(points)
}

/// Each pivot is the node farthest from those before it.
fn squared_hops(simple: &SimpleGraph, control: &Control) -> Result<Vec<Vec<f32>>, Cancelled> {
    let mut nearest = vec![UNREACHED; simple.len()];
    let mut columns = Vec::new();
    for done in 0..PIVOTS.min(simple.len()) {
        control.report(STAGE, done, PIVOTS)?;
        let pivot = (0..simple.len()).max_by_key(|&node| nearest[node]).unwrap_or(0);
        let mut hops = vec![UNREACHED; simple.len()];
        simple.search(pivot, &mut hops);
        nearest.iter_mut().zip(&hops).for_each(|(nearest, &hops)| *nearest = hops.min(*nearest));
        columns.push(hops.into_iter().map(|hops| (hops as f32).powi(2)).collect());
    }
    Ok(columns)
}

/// Makes every row and column sum to zero.
fn centre(columns: &mut [Vec<f32>]) {
    let mut row_means = vec![0.0; columns[0].len()];
    let share = 1.0 / columns.len() as f32;
    for column in columns.iter_mut() {
        let mean = (column.iter().map(|&value| f64::from(value)).sum::<f64>() / column.len() as f64) as f32;
        for (value, row_mean) in column.iter_mut().zip(&mut row_means) {
            *value -= mean;
            *row_mean += *value * share;
        }
    }
    for column in columns {
        column.iter_mut().zip(&row_means).for_each(|(value, mean)| *value -= mean);
    }
}

/// The leading eigenvector at right angles to `apart_from`, by power iteration.
fn main_axis(matrix: &[Vec<f64>], apart_from: &[f64]) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(p, q)| p * q).sum::<f64>();
    let mut rng = Rng::with_seed(apart_from.len() as u64);
    let mut axis: Vec<f64> = matrix.iter().map(|_| rng.f64() - 0.5).collect();
    for _ in 0..100 {
        axis = matrix.iter().map(|row| dot(row, &axis)).collect();
        let along = dot(&axis, apart_from);
        axis.iter_mut().zip(apart_from).for_each(|(value, other)| *value -= along * other);
        let length = dot(&axis, &axis).sqrt().max(f64::MIN_POSITIVE);
        axis.iter_mut().for_each(|value| *value /= length);
    }
    axis
}

/// The spread along an axis comes out squared, which this undoes.
fn project(columns: &[Vec<f32>], axis: &[f64]) -> Vec<f64> {
    let mut values = vec![0.0; columns[0].len()];
    for (column, weight) in columns.iter().zip(axis) {
        values.iter_mut().zip(column).for_each(|(value, &entry)| *value += weight * f64::from(entry));
    }
    let scale = values.iter().map(|value| value * value).sum::<f64>().powf(0.25).max(1e-9);
    values.into_iter().map(|value| value / scale).collect()
}

/// Hop counts are coarse, and give many nodes the same place. This evens out the steps between
/// them, then parts the nodes and lets each edge pull or push towards length 1.
fn smooth(simple: &SimpleGraph, points: &mut [Point], control: &Control) -> Result<(), Cancelled> {
    let lengths = simple.edges().map(|[a, b]| (points[a] - points[b]).norm());
    let (count, total) = lengths.fold((0.0, 0.0), |(count, total), length| (count + 1.0, total + length));
    let mut rng = Rng::with_seed(1);
    for point in points.iter_mut() {
        *point =
            *point * (count / f64::max(total, 1e-9)) + Point::polar(0.2 * rng.f64(), rng.f64() * std::f64::consts::TAU);
    }
    for _ in 0..4 {
        control.check()?;
        for node in 0..simple.len() {
            let wish = |other: usize| {
                let apart = points[node] - points[other];
                points[other] + apart * (1.0 / apart.norm().max(1e-9))
            };
            let sum = simple.neighbours(node).map(wish).fold(points[node], |sum, wish| sum + wish);
            points[node] = sum * (1.0 / (simple.degree(node) + 1) as f64);
        }
    }
    Ok(())
}
