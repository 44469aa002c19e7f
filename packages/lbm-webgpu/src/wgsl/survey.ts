export const SURVEY_WGSL: string = /* wgsl */ `
/** A shader may assume that no number is infinite or NaN, so this looks at the bits. */
fn hasOverflowed(value: f32) -> bool { return (bitcast<u32>(value) & 0x7f800000) == 0x7f800000; }

fn survey(index: i32) {
  let first = FIRST + index / given.countAcross * LAYER + index % given.countAcross * ROW;
  var sums = array<f32, SURVEY_WORDS>();
  for (var cell = first; cell < first + given.countAlong; cell++) {
    let fill = fillOf(cell);
    if (fill < 0.0 || (flagsOf(cell) & FLAG_COVERED) != 0) { continue; }
    let water = min(fill, 1.0);
    let u = velocityOf(cell);
    let squared = select(dot(u, u), 1e30, hasOverflowed(dot(u, u)));
    if (fill == FILL_FLUID) {
      sums[SURVEY_FULL] += 1.0;
      sums[SURVEY_EXTRA] += load(PLANE_DENSITY, cell) - 3.0 * given.gravity * heightOf(cell);
    } else {
      sums[SURVEY_PARTIAL] += fill;
      sums[SURVEY_EXTRA] += load(PLANE_MASS, cell) - fill;
      sums[SURVEY_CAPPED] += select(0.0, fill, squared > 0.98 * LIMIT_SPEED * LIMIT_SPEED);
    }
    sums[SURVEY_LIFT] += 0.5 * water * (water - 1.0);
    sums[SURVEY_KINETIC] += 0.5 * water * squared;
    sums[SURVEY_FASTEST] = max(sums[SURVEY_FASTEST], squared);
  }
  for (var word = 0; word < SURVEY_WORDS; word++) { tables[given.surveyAt + SURVEY_WORDS * index + word] = bitcast<i32>(sums[word]); }
}
`;
