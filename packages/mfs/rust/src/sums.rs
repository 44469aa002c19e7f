//! The influence of all the singularities: as rows of a matrix, or summed.

use crate::panel::Panel;
use crate::point::{Jet, add_source};
use std::array::from_fn;
use wave_runtime::{Doubles, Pack, Shared, Vector, for_each_range};

/// The terms are the points and then the panels. Unknown j owns those from `starts[j]` up to `starts[j + 1]`.
pub struct Terms<'a> {
    pub points: &'a [Vector],
    pub panels: Vec<Panel>,
    pub starts: &'a [u32],
}

/// Two items at a time, one in each lane. The last fills a spare lane.
fn in_pairs<const N: usize>(items: &[[f64; N]]) -> Vec<[Doubles; N]> {
    items.chunks(2).map(|pair| from_fn(|k| Doubles::from_fn(|lane| pair[lane.min(pair.len() - 1)][k]))).collect()
}

impl Terms<'_> {
    /// Row `first` + i of a matrix stored by columns becomes `weights[i]` · (the jet of each unknown at `targets[i]`).
    pub fn assemble<const N: usize>(&self, targets: &[Vector], weights: &[[f64; N]], matrix: &mut [f64], first: usize) {
        let (size, count, points) = (self.starts.len() - 1, targets.len(), self.points.len());
        let (targets, weights, matrix) = (in_pairs(targets), in_pairs(weights), Shared::new(matrix));
        for_each_range(0..size, 16, |columns, _| {
            for column in columns {
                let (start, end) = (self.starts[column] as usize, self.starts[column + 1] as usize);
                let sources = &self.points[start.min(points)..end.min(points)];
                let panels = &self.panels[start.max(points) - points..end.max(points) - points];
                // Safety: each task writes its own columns.
                let entries = unsafe { matrix.part(column * size + first..column * size + first + count) };
                for ((pair, target), weight) in entries.chunks_mut(2).zip(&targets).zip(&weights) {
                    let mut jet: Jet<N> = [Doubles::default(); N];
                    sources.iter().for_each(|source| add_source(&mut jet, target, source, 1.0));
                    panels.iter().for_each(|panel| panel.add(&mut jet, target, 1.0));
                    let [one, other] = (0..N).fold(Doubles::default(), |sum, k| sum + weight[k] * jet[k]).to_array();
                    pair[pair.len() - 1] = other;
                    pair[0] = one;
                }
            }
        });
    }

    /// `strengths` has one value for each term.
    pub fn evaluate<const N: usize>(&self, strengths: &[f64], targets: &[Vector], jets: &mut [[f64; N]]) {
        let (count, targets, jets) = (targets.len(), in_pairs(targets), Shared::new(jets));
        let (of_points, of_panels) = strengths.split_at(self.points.len());
        for_each_range(0..targets.len(), 8, |pairs, _| {
            for pair in pairs {
                let (mut jet, target) = ([Doubles::default(); N], &targets[pair]);
                self.points.iter().zip(of_points).for_each(|(point, &q)| add_source(&mut jet, target, point, q));
                self.panels.iter().zip(of_panels).for_each(|(panel, &q)| panel.add(&mut jet, target, q));
                // Safety: each task writes its own targets.
                for (lane, out) in unsafe { jets.part(2 * pair..count.min(2 * pair + 2)) }.iter_mut().enumerate() {
                    *out = from_fn(|k| jet[k].lanes()[lane]);
                }
            }
        });
    }
}
