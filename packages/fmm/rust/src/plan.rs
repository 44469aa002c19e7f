//! The passes of the method. Each cell sums its own contributions in a fixed order, whatever the thread count.

use crate::direct::{Source, add_sources};
use crate::harmonics::{Complex, Expander, ZERO, term};
use crate::rotation::{Kind, Swaps};
use crate::translation::{Pair, Translator};
use crate::traversal::{Interactions, most_degrees};
use crate::tree::Tree;
use std::ops::Range;
use wave_runtime::{LANES, Lanes, PerThread, Shared, Vector, for_each, load_padded};

/// Either may be empty.
pub struct Strengths<'a> {
    pub charges: &'a [f64],
    pub dipoles: &'a [Vector],
}

/// The gradient may be empty.
pub struct Field<'a> {
    pub potential: &'a mut [f64],
    pub gradient: &'a mut [Vector],
}

struct Workspace {
    expander: Expander,
    translator: Translator,
    sums: Vec<Complex<Lanes>>,
}

pub struct Plan {
    passes: Passes,
    multipoles: Vec<Complex<f64>>,
    locals: Vec<Complex<f64>>,
}

struct Passes {
    source_tree: Tree,
    target_tree: Tree,
    interactions: Interactions,
    swaps: Swaps,
    workspaces: PerThread<Workspace>,
    /// In the order of the source tree.
    sources: Vec<Source>,
    base_degrees: usize,
    /// Dipoles and gradients each differentiate the series, and so take more of it.
    extra_degrees: usize,
}

const DEGREES_FOR_DIPOLES: usize = 1;
const DEGREES_FOR_GRADIENT: usize = 2;

impl Plan {
    /// Without `targets`, the sources are the targets. Neither may be empty.
    pub fn new(sources: &[Vector], targets: Option<&[Vector]>, tolerance: f64) -> Self {
        let base_degrees = most_degrees(tolerance);
        let capacity = base_degrees + DEGREES_FOR_DIPOLES + DEGREES_FOR_GRADIENT;
        // Translations cost more at higher degrees, which larger leaves offset.
        let leaf_size = 8 * base_degrees.max(4);
        let source_tree = Tree::new(sources, leaf_size);
        let target_tree = targets.map_or_else(|| source_tree.clone(), |points| Tree::new(points, leaf_size));
        let expansions = |tree: &Tree| vec![[0.0; 2]; tree.cells.len() * term(capacity, 0)];
        let (multipoles, locals) = (expansions(&source_tree), expansions(&target_tree));
        let passes = Passes {
            interactions: Interactions::new(&target_tree, &source_tree, tolerance),
            swaps: Swaps::new(capacity),
            workspaces: PerThread::new(|| Workspace {
                expander: Expander::new(capacity),
                translator: Translator::new(capacity),
                sums: vec![ZERO; term(capacity, 0)],
            }),
            sources: source_tree.points.iter().map(|&position| Source { position, ..Source::default() }).collect(),
            source_tree,
            target_tree,
            base_degrees,
            extra_degrees: 0,
        };
        Self { passes, multipoles, locals }
    }

    pub fn counts(&self) -> (usize, usize) {
        (self.passes.sources.len(), self.passes.target_tree.points.len())
    }

    pub fn evaluate(&mut self, strengths: Strengths, field: Field) {
        let (dipoles, gradient) = (!strengths.dipoles.is_empty(), !field.gradient.is_empty());
        let passes = &mut self.passes;
        passes.extra_degrees =
            DEGREES_FOR_DIPOLES * usize::from(dipoles) + DEGREES_FOR_GRADIENT * usize::from(gradient);
        passes.load(strengths);
        passes.gather_multipoles(&mut self.multipoles);
        passes.convert(&self.multipoles, &mut self.locals);
        passes.spread_locals(&mut self.locals);
        match (dipoles, gradient) {
            (false, false) => passes.finish::<false, false>(&self.locals, field),
            (false, true) => passes.finish::<false, true>(&self.locals, field),
            (true, false) => passes.finish::<true, false>(&self.locals, field),
            (true, true) => passes.finish::<true, true>(&self.locals, field),
        }
    }
}

fn add_lane(total: &mut [Complex<f64>], batch: &[Complex<Lanes>], lane: usize) {
    for (total, value) in total.iter_mut().zip(batch) {
        *total = [0, 1].map(|part| total[part] + value[part].as_array()[lane]);
    }
}

/// Runs `body` on the cells of one level, `LANES` at a time, so that siblings share a batch.
fn for_each_batch(level: &Range<usize>, body: impl Fn(Range<usize>, usize) + Sync) {
    for_each(level.len().div_ceil(LANES), |batch, thread| {
        let start = level.start + batch * LANES;
        body(start..level.end.min(start + LANES), thread);
    });
}

impl Passes {
    fn degrees(&self) -> usize {
        self.base_degrees + self.extra_degrees
    }

    fn terms_of(&self, cell: usize) -> Range<usize> {
        let count = term(self.degrees(), 0);
        cell * count..(cell + 1) * count
    }

    fn load(&mut self, strengths: Strengths) {
        let factor = 0.25 * std::f64::consts::FRAC_1_PI;
        for (source, &index) in self.sources.iter_mut().zip(&self.source_tree.order) {
            source.charge = strengths.charges.get(index as usize).map_or(0.0, |charge| factor * charge);
            source.dipole = strengths.dipoles.get(index as usize).map_or([0.0; 3], |d| d.map(|part| factor * part));
        }
    }

    fn gather_multipoles(&self, multipoles: &mut [Complex<f64>]) {
        let (cells, multipoles) = (&self.source_tree.cells, Shared::new(multipoles));
        for_each(cells.len(), |index, thread| {
            // Safety: each index writes its own cell.
            let (cell, out) = (&cells[index], unsafe { multipoles.part(self.terms_of(index)) });
            if cell.is_leaf() {
                let sources = &self.sources[cell.points.clone()];
                self.workspaces.get(thread).expander.form_multipole(cell, sources, self.degrees(), out);
            } else {
                out.fill([0.0; 2]);
            }
        });
        for level in self.source_tree.levels[1..].iter().rev() {
            self.shift_level(&self.source_tree, level, Kind::Multipole, &multipoles);
        }
    }

    fn spread_locals(&self, locals: &mut [Complex<f64>]) {
        let locals = Shared::new(locals);
        for level in &self.target_tree.levels[1..] {
            self.shift_level(&self.target_tree, level, Kind::Local, &locals);
        }
    }

    /// Adds the multipoles of one level to their parents', or the parents' local expansions to the level's.
    fn shift_level(&self, tree: &Tree, level: &Range<usize>, kind: Kind, expansions: &Shared<Complex<f64>>) {
        for_each_batch(level, |batch, thread| {
            let ends: [(usize, usize); LANES] = std::array::from_fn(|lane| {
                let child = (batch.start + lane).min(batch.end - 1);
                let parent = tree.cells[child].parent;
                if kind == Kind::Multipole { (child, parent) } else { (parent, child) }
            });
            // Safety: one level is read and another written, and a parent belongs to one batch only.
            let pairs = ends.map(|(from, to)| Pair {
                from: &tree.cells[from],
                to: &tree.cells[to],
                expansion: unsafe { expansions.read(self.terms_of(from)) },
            });
            let mut workspace = self.workspaces.get(thread);
            let shifted = workspace.translator.translate(&self.swaps, [kind; 2], &pairs, self.degrees());
            for lane in 0..batch.len() {
                add_lane(unsafe { expansions.part(self.terms_of(ends[lane].1)) }, shifted, lane);
            }
        });
    }

    fn convert(&self, multipoles: &[Complex<f64>], locals: &mut [Complex<f64>]) {
        let locals = Shared::new(locals);
        for_each(self.target_tree.cells.len(), |index, thread| {
            let Workspace { translator, sums, .. } = &mut *self.workspaces.get(thread);
            sums.fill(ZERO);
            for batch in self.interactions.of(index).0.chunks(LANES) {
                let pairs: [Pair; LANES] = std::array::from_fn(|lane| {
                    let source = batch[lane.min(batch.len() - 1)].cell as usize;
                    let (from, to) = (&self.source_tree.cells[source], &self.target_tree.cells[index]);
                    Pair { from, to, expansion: &multipoles[self.terms_of(source)] }
                });
                let degrees = batch[0].degrees as usize + self.extra_degrees;
                let used = Lanes::from_array(std::array::from_fn(|lane| f64::from(lane < batch.len())));
                let converted = translator.translate(&self.swaps, [Kind::Multipole, Kind::Local], &pairs, degrees);
                for (total, value) in sums.iter_mut().zip(converted) {
                    *total = [total[0] + used * value[0], total[1] + used * value[1]];
                }
            }
            // Safety: each index writes its own cell.
            for (local, total) in unsafe { locals.part(self.terms_of(index)) }.iter_mut().zip(sums) {
                *local = total.map(wave_runtime::sum);
            }
        });
    }

    /// Evaluates each leaf's local expansion and adds its direct partners.
    fn finish<const DIPOLES: bool, const GRADIENT: bool>(&self, locals: &[Complex<f64>], field: Field) {
        let (potential, gradient) = (Shared::new(field.potential), Shared::new(field.gradient));
        let tree = &self.target_tree;
        for_each(tree.cells.len(), |index, thread| {
            let (cell, local) = (&tree.cells[index], &locals[self.terms_of(index)]);
            if !cell.is_leaf() {
                return;
            }
            let expander = &mut self.workspaces.get(thread).expander;
            let groups = tree.points[cell.points.clone()].chunks(LANES);
            for (points, order) in groups.zip(tree.order[cell.points.clone()].chunks(LANES)) {
                let mut values = expander.evaluate_local::<GRADIENT>(cell, local, self.degrees(), points);
                let targets = load_padded(points);
                for partner in self.interactions.of(index).1 {
                    let sources = &self.sources[self.source_tree.cells[partner.cell as usize].points.clone()];
                    add_sources::<DIPOLES, GRADIENT>(&targets, sources, &mut values);
                }
                for (lane, at) in order.iter().map(|&at| at as usize).enumerate() {
                    let [value, x, y, z] = values.map(|lanes| lanes.as_array()[lane]);
                    // Safety: every target lies in one leaf.
                    unsafe { potential.part(at..at + 1)[0] = value };
                    if GRADIENT {
                        unsafe { gradient.part(at..at + 1)[0] = [x, y, z] };
                    }
                }
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_direct_sum() {
        // An additive recurrence fills the cube evenly without a random generator.
        let spread = |index: usize, roots: Vector| roots.map(|root: f64| (index as f64 * root.sqrt()).fract() - 0.5);
        let points: Vec<Vector> = (0..8000).map(|index| spread(index, [2.0, 3.0, 5.0])).collect();
        let dipoles: Vec<Vector> = (0..points.len()).map(|index| spread(index, [7.0, 11.0, 13.0])).collect();
        let charges: Vec<f64> = dipoles.iter().map(|dipole| 40.0 * dipole[0] * dipole[1]).collect();
        let (mut potential, mut gradient) = (vec![0.0; points.len()], vec![[0.0; 3]; points.len()]);
        let mut plan = Plan::new(&points, None, 1e-8);
        let field = Field { potential: &mut potential, gradient: &mut gradient };
        plan.evaluate(Strengths { charges: &charges, dipoles: &dipoles }, field);
        for index in (0..points.len()).step_by(97) {
            let mut exact = [Lanes::ZERO; 4];
            add_sources::<true, true>(&load_padded(&points[index..=index]), &plan.passes.sources, &mut exact);
            let found = [potential[index], gradient[index][0], gradient[index][1], gradient[index][2]];
            for (exact, found) in exact.iter().zip(found) {
                assert!((exact.as_array()[0] - found).abs() < 1e-6, "{exact} against {found}");
            }
        }
    }
}
