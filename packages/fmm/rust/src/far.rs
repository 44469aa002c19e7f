//! The passes through the trees. Each cell sums its contributions in a fixed order, whatever the thread count.

use crate::batch::{Batch, MOST_LANES};
use crate::direct::Source;
use crate::harmonics::{Expander, STRETCH, packs_for};
use crate::plan::Plan;
use crate::rotation::Kind;
use crate::translation::{Expansions, Pair, Route, Translator};
use crate::tree::{Cell, Tree};
use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{Pack, Shared, for_each_range};

pub struct FarWorkspace<P: Pack> {
    pub expander: Expander<P>,
    translator: Translator<P>,
    /// For each number of degrees, the pairs that wait for a full batch.
    waiting: Vec<Vec<Pair>>,
}

impl<P: Pack> FarWorkspace<P> {
    pub fn new(degrees: usize) -> Self {
        let waiting = (0..=degrees).map(|_| Vec::with_capacity(2 * MOST_LANES)).collect();
        Self { expander: Expander::new(degrees), translator: Translator::new(degrees), waiting }
    }
}

const CELLS_PER_TASK: usize = 16;

impl<P: Pack> Plan<P> {
    fn expansions<'a>(&'a self, kind: Kind, tree: &'a Tree, values: &'a mut [P]) -> Expansions<'a, P> {
        Expansions { kind, cells: &tree.cells, values: Shared::new(values), stride: packs_for::<P>(self.degrees()) }
    }

    /// Fills `multipoles` for this rank's source cells.
    pub fn pass_upward(&self, multipoles: &mut [P]) {
        let (geometry, swaps, sources) = (&self.geometry, &self.swaps, &self.geometry.sources);
        let multipoles = &self.expansions(Kind::Multipole, sources, multipoles);
        self.form_multipoles(multipoles);
        for level in sources.levels[1..].iter().rev() {
            self.shift_level(&Route { geometry, swaps, from: multipoles, to: multipoles }, sources, level);
        }
    }

    /// Fills `locals` with each target cell's expansion of the sources that are far from it.
    pub fn pass_downward(&self, multipoles: &mut [P], locals: &mut [P]) {
        let (geometry, swaps, targets) = (&self.geometry, &self.swaps, self.geometry.targets());
        let multipoles = &self.expansions(Kind::Multipole, &geometry.sources, multipoles);
        let locals = &self.expansions(Kind::Local, targets, locals);
        for_each_range(0..targets.cells.len(), CELLS_PER_TASK, |cells, thread| {
            self.convert(&Route { geometry, swaps, from: multipoles, to: locals }, cells, &mut self.far.get(thread));
        });
        for level in &targets.levels[1..] {
            self.shift_level(&Route { geometry, swaps, from: locals, to: locals }, targets, level);
        }
    }

    fn form_multipoles(&self, multipoles: &Expansions<P>) {
        for_each_range(self.geometry.sources.own_cells(), CELLS_PER_TASK, |cells, thread| {
            let expander = &mut self.far.get(thread).expander;
            for index in cells {
                // Safety: each task writes its own cells.
                let (cell, out) = (&multipoles.cells[index], unsafe { multipoles.write(index) });
                out.fill(P::default());
                if cell.is_leaf() {
                    expander.start_multipole(self.degrees());
                    for group in self.sources[cell.points.clone()].chunks(P::WIDTH) {
                        self.add_to_multipole(index, group, expander);
                    }
                    expander.finish_multipole(out);
                }
            }
        });
    }

    #[inline(always)]
    fn add_to_multipole(&self, leaf: usize, group: &[Source<P::Real>], expander: &mut Expander<P>) {
        let cell = &self.geometry.sources.cells[leaf];
        let silent = Source { position: group[0].position, ..Source::default() };
        let source = |lane: usize| group.get(lane).unwrap_or(&silent);
        let position = self.stretched(cell, from_fn(|axis| P::from_fn(|lane| source(lane).position[axis])));
        let (charge, stretch) = (P::from_fn(|lane| source(lane).charge), self.stretch(cell));
        if self.has_dipoles[leaf] {
            let dipole = from_fn(|axis| P::from_fn(|lane| source(lane).dipole[axis]) * stretch);
            expander.add_sources::<true>(position, charge, dipole);
        } else {
            expander.add_sources::<false>(position, charge, [P::default(); 3]);
        }
    }

    #[inline(always)]
    pub fn stretch(&self, cell: &Cell) -> P {
        P::constant(STRETCH / self.geometry.scale(cell))
    }

    /// From the origin of a leaf to the coordinates of its expansions.
    #[inline(always)]
    pub fn stretched(&self, leaf: &Cell, position: [P; 3]) -> [P; 3] {
        let (centre, stretch) = (self.geometry.offset(self.geometry.origin(leaf), leaf.centre), self.stretch(leaf));
        from_fn(|axis| (position[axis] - P::constant(centre[axis])) * stretch)
    }

    /// Adds the multipoles of one level to their parents', or the parents' local expansions to the level's.
    fn shift_level(&self, route: &Route<P>, tree: &Tree, level: &Range<usize>) {
        for_each_range(level.clone(), Batch::<P>::LANES, |children, thread| {
            let pairs: [Pair; MOST_LANES] = from_fn(|lane| {
                let child = (children.start + lane).min(children.end - 1);
                let parent = tree.cells[child].parent;
                if route.from.kind == Kind::Multipole {
                    Pair { from: child, to: parent }
                } else {
                    Pair { from: parent, to: child }
                }
            });
            // Safety: one level is read and another written, and siblings share a batch.
            unsafe {
                self.far.get(thread).translator.translate(
                    route,
                    &pairs[..children.len()],
                    self.degrees(),
                    self.degrees(),
                )
            };
        });
    }

    fn convert(&self, route: &Route<P>, cells: Range<usize>, workspace: &mut FarWorkspace<P>) {
        let (FarWorkspace { translator, waiting, .. }, extra) = (workspace, self.extra_degrees);
        // About the axis of a pair, orders fall off at least as the square of the ratio at which degrees do.
        // Safety, here and below: each task writes the local expansions of its own cells.
        let mut translate = |pairs: &[Pair], degrees: usize| unsafe {
            translator.translate(route, pairs, degrees + extra, degrees.div_ceil(2) + extra)
        };
        for to in cells {
            unsafe { route.to.write(to) }.fill(P::default());
            for partner in self.interactions.far(to) {
                let degrees = self.reduced(partner.degrees());
                let queue = &mut waiting[degrees];
                queue.push(Pair { from: partner.cell(), to });
                if queue.len() == Batch::<P>::LANES {
                    translate(queue, degrees);
                    queue.clear();
                }
            }
        }
        // What is left shares batches, each at the degrees of its first pair.
        let ([batch, queues @ ..], mut first) = (&mut waiting[..], 0) else { return };
        for (index, queue) in queues.iter_mut().enumerate().rev() {
            for pair in queue.drain(..) {
                first = if batch.is_empty() { index + 1 } else { first };
                batch.push(pair);
                if batch.len() == Batch::<P>::LANES {
                    translate(batch, first);
                    batch.clear();
                }
            }
        }
        if !batch.is_empty() {
            translate(batch, first);
            batch.clear();
        }
    }
}
