//! Classical algebraic coarsening (Ruge and Stüben 1987), with the standard interpolation of Stüben (2001).

use super::matrix::{Matrix, RowSums};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A negative coupling is strong from this share of its row's strongest.
const STRONG: f64 = 0.25;
/// Weights below this share of their row's largest are dropped, which keeps the coarse matrices sparse.
const TRUNCATION: f64 = 0.2;

fn strong_couplings(matrix: &Matrix) -> Matrix {
    let mut strong = Matrix::new(matrix.width());
    for row in 0..matrix.height() {
        let negative = matrix.row(row).filter(|&(column, value)| column != row && value < 0.0);
        let strongest = negative.clone().fold(0.0, |least, (_, value)| value.min(least));
        strong.push_row(negative.filter(|&(_, value)| value <= STRONG * strongest));
    }
    strong
}

/// Takes in turn the point on which most others depend, and makes those others fine.
fn coarse_points(strong: &Matrix) -> Vec<bool> {
    let (size, dependents) = (strong.height(), strong.transposed());
    let mut merit: Vec<usize> = (0..size).map(|point| dependents.slots(point).len()).collect();
    let mut decided: Vec<bool> = (0..size).map(|point| strong.slots(point).is_empty()).collect();
    let mut queue: BinaryHeap<_> = (0..size).map(|point| (merit[point], Reverse(point))).collect();
    let mut coarse = vec![false; size];
    while let Some((queued, Reverse(point))) = queue.pop() {
        if decided[point] || queued != merit[point] {
            continue;
        }
        (decided[point], coarse[point]) = (true, true);
        for (fine, _) in dependents.row(point) {
            if std::mem::replace(&mut decided[fine], true) {
                continue;
            }
            for (other, _) in strong.row(fine).filter(|&(other, _)| !decided[other]) {
                merit[other] += 1;
                queue.push((merit[other], Reverse(other)));
            }
        }
    }
    coarse
}

/// Turns the equation of a fine point into weights on those of its points that are `usable`.
fn to_weights(point: usize, equation: &mut Vec<(usize, f64)>, usable: impl Fn(usize) -> bool) {
    let (mut diagonal, mut negative) = (0.0, 0.0);
    for &(column, value) in equation.iter() {
        *(if column == point || value > 0.0 { &mut diagonal } else { &mut negative }) += value;
    }
    equation.retain(|&(column, value)| value < 0.0 && diagonal > 0.0 && usable(column));
    let strongest = equation.iter().fold(0.0, |least, &(_, value)| value.min(least));
    equation.retain(|&(_, value)| value <= TRUNCATION * strongest);
    let kept: f64 = equation.iter().map(|&(_, value)| value).sum();
    equation.iter_mut().for_each(|(_, value)| *value *= -negative / (kept * diagonal));
}

/// From the coarse points to all. A fine point's strong fine neighbours are first replaced by their own equations.
pub fn interpolation(matrix: &Matrix) -> Matrix {
    let (size, strong) = (matrix.height(), strong_couplings(matrix));
    let coarse = coarse_points(&strong);
    let mut numbers = vec![0; size + 1];
    (0..size).for_each(|point| numbers[point + 1] = numbers[point] + usize::from(coarse[point]));
    let (mut weights, mut sums) = (Matrix::new(numbers[size]), RowSums::new(size));
    let (mut equation, mut serves) = (Vec::new(), vec![usize::MAX; size]);
    for point in 0..size {
        if coarse[point] {
            weights.push_row([(numbers[point], 1.0)]);
            continue;
        }
        matrix.row(point).for_each(|(column, value)| sums.add(column, value));
        for (neighbour, coupling) in strong.row(point) {
            serves[neighbour] = point;
            if !coarse[neighbour] {
                let factor = -coupling / matrix.values[matrix.slot_from(neighbour, neighbour)];
                matrix.row(neighbour).for_each(|(column, value)| sums.add(column, factor * value));
                strong.row(neighbour).for_each(|(column, _)| serves[column] = point);
            }
        }
        equation.extend(sums.drain());
        to_weights(point, &mut equation, |column| coarse[column] && serves[column] == point);
        weights.push_row(equation.drain(..).map(|(column, weight)| (numbers[column], weight)));
    }
    weights
}
