//! Generated from `src/lattice/layout.ts`, which explains it, by `npx vitest run layout --update`.

pub const DIRECTIONS: [[isize; 3]; 19] = [[0, 0, 0], [1, 0, 0], [-1, 0, 0], [0, 0, 1], [0, 0, -1], [1, 0, 1], [-1, 0, -1], [1, 0, -1], [-1, 0, 1], [0, 1, 0], [0, -1, 0], [1, 1, 0], [-1, -1, 0], [1, -1, 0], [-1, 1, 0], [0, 1, 1], [0, -1, -1], [0, 1, -1], [0, -1, 1]];
pub const WEIGHTS_9: [f32; 19] = [0.44444444, 0.11111111, 0.11111111, 0.11111111, 0.11111111, 0.027777778, 0.027777778, 0.027777778, 0.027777778, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
pub const WEIGHTS_19: [f32; 19] = [0.33333333, 0.055555556, 0.055555556, 0.055555556, 0.055555556, 0.027777778, 0.027777778, 0.027777778, 0.027777778, 0.055555556, 0.055555556, 0.027777778, 0.027777778, 0.027777778, 0.027777778, 0.027777778, 0.027777778, 0.027777778, 0.027777778];
pub const AXES: [usize; 3] = [1, 9, 3];
pub const COLUMNS: [[usize; 3]; 4] = [[1, 5, 7], [2, 8, 6], [9, 15, 17], [10, 18, 16]];
pub static SIDES: [usize; 19] = [4, 0, 1, 4, 4, 0, 1, 0, 1, 2, 3, 4, 4, 4, 4, 2, 3, 2, 3];
pub const PLANE_PLACE: usize = 0;
pub const PLANE_FILL: usize = 1;
pub const PLANE_MASS: usize = 2;
pub const PLANE_DENSITY: usize = 3;
pub const PLANE_VELOCITY: usize = 4;
pub const PLANE_POPULATIONS: usize = 7;
pub const BACKGROUND_DENSITY: usize = 0;
pub const BACKGROUND_VELOCITY: usize = 1;
pub const BACKGROUND_NORMAL: usize = 4;
pub const BACKGROUND_SHEAR: usize = 7;
pub const BACKGROUND_PLANES: usize = 10;
pub const BACKGROUND_FORCE_PLANES: usize = 6;
pub const FORM_NONE: usize = 0;
pub const FORM_EQUILIBRIUM: usize = 1;
pub const FORM_FORCE: usize = 2;
pub const FLAG_PATTERN: u32 = 524287;
pub const FLAG_OUTLET: u32 = 524288;
pub const FLAG_INLET: u32 = 1048576;
pub const FLAG_FILLS: u32 = 2097152;
pub const FLAG_EMPTIES: u32 = 4194304;
pub const FLAG_STAYS: u32 = 8388608;
pub const FLAG_OPENS: u32 = 16777216;
pub const FLAG_HOP_SHIFT: u32 = 25;
pub const FLAG_COVERED: u32 = 1073741824;
pub const PATTERN_DIVERTED: usize = 0;
pub const PATTERN_CUT: usize = 1;
pub const PATTERN_OFFSETS: usize = 2;
pub const PATTERN_SOURCES: usize = 21;
pub const PATTERN_WORDS: usize = 40;
pub const WALL_CELL: usize = 0;
pub const WALL_LINKS: usize = 1;
pub const WALL_KIND: usize = 2;
pub const WALL_NORMAL: usize = 3;
pub const WALL_COVER: usize = 6;
pub const WALL_REACHES: usize = 6;
pub const WALL_SPEEDS: usize = 24;
pub const WALL_WORDS: usize = 43;
pub const WALL_KIND_SLIDING: usize = 0;
pub const WALL_KIND_MOVING: usize = 1;
pub const WALL_KIND_INFLOW: usize = 2;
pub const WALL_KIND_OPEN: usize = 3;
pub const WALL_KIND_FAR: usize = 4;
pub const FRICTION_CELL: usize = 0;
pub const FRICTION_WALL: usize = 1;
pub const FRICTION_NORMAL: usize = 2;
pub const FRICTION_FAR: usize = 5;
pub const FRICTION_AREA: usize = 6;
pub const FRICTION_STRESS: usize = 7;
pub const FRICTION_PRESSURES: usize = 10;
pub const FRICTION_DONORS: usize = 12;
pub const FRICTION_WEIGHTS: usize = 20;
pub const FRICTION_MOST_DONORS: usize = 8;
pub const FRICTION_WORDS: usize = 28;
pub const LAW_PER_ROOT: usize = 64;
pub const LAW_WORDS: usize = 1024;
pub const SEAM_CELL: usize = 0;
pub const SEAM_FROM: usize = 1;
pub const SEAM_TO: usize = 2;
pub const SEAM_WORDS: usize = 3;
pub const SEAM_OFFER_WORDS: usize = 12;
pub const SENSOR_CELL: usize = 0;
pub const SENSOR_LINKS: usize = 1;
pub const SENSOR_HALFWAY: usize = 4;
pub const SENSOR_SMOOTH: usize = 10;
pub const SENSOR_VALUES: usize = 6;
pub const SENSOR_WORDS: usize = 16;
pub const SKIN_CELL: usize = 0;
pub const SKIN_PLACE: usize = 1;
pub const SKIN_OPEN: usize = 2;
pub const SKIN_WAS: usize = 3;
pub const SKIN_DONORS: usize = 4;
pub const SKIN_LINKS: usize = 5;
pub const SKIN_VELOCITY: usize = 6;
pub const SKIN_SPIN: usize = 9;
pub const SKIN_NORMAL: usize = 12;
pub const SKIN_SLIPS: usize = 15;
pub const SKIN_BOUNCES: usize = 15;
pub const SKIN_MIRRORS: usize = 33;
pub const SKIN_SIDES: usize = 51;
pub const SKIN_SOURCES: usize = 69;
pub const SKIN_WORDS: usize = 88;
pub const READING_WET: usize = 0;
pub const READING_PRESSURE: usize = 1;
pub const READING_FORCE: usize = 2;
pub const READING_TORQUE: usize = 5;
pub const READING_GAINED: usize = 8;
pub const READING_WET_NOW: usize = 9;
pub const READING_PRESSURE_NOW: usize = 10;
pub const READING_MASS: usize = 11;
pub const READING_KINETIC: usize = 12;
pub const READING_WORDS: usize = 13;
pub const SURVEY_FULL: usize = 0;
pub const SURVEY_PARTIAL: usize = 1;
pub const SURVEY_EXTRA: usize = 2;
pub const SURVEY_LIFT: usize = 3;
pub const SURVEY_KINETIC: usize = 4;
pub const SURVEY_FASTEST: usize = 5;
pub const SURVEY_CAPPED: usize = 6;
pub const SURVEY_WORDS: usize = 7;
pub const COLLISION_PLAIN: usize = 0;
pub const COLLISION_MRT: usize = 1;
pub const COLLISION_RECURSIVE: usize = 2;
pub const TRACKER_NONE: usize = 0;
pub const TRACKER_EXCHANGE: usize = 1;
pub const TRACKER_PLIC: usize = 2;
pub const FILL_FLUID: f32 = 3.0;
pub const FILL_GAS: f32 = -3.0;
pub const FILL_SOLID: f32 = -5.0;
pub const LIMIT_MARGIN: f32 = 0.001;
pub const LIMIT_WISP: f32 = 0.02;
pub const LIMIT_DRAIN: f32 = 0.02;
pub const LIMIT_SPEED: f32 = 0.25;
pub const LIMIT_FEEDBACK: f32 = 0.75;
pub const LIMIT_RIPPLE: f32 = 0.008;
pub const LIMIT_STEADYING: f32 = 0.4;
pub const LIMIT_COVER: f32 = 1000000.0;
pub const PASS_START: usize = 0;
pub const PASS_SHIFT: usize = 1;
pub const PASS_RECONSTRUCT: usize = 2;
pub const PASS_ADVECT: usize = 3;
pub const PASS_DECIDE: usize = 4;
pub const PASS_CONCEDE: usize = 5;
pub const PASS_SHARE: usize = 6;
pub const PASS_GATHER: usize = 7;
pub const PASS_COMMIT: usize = 8;
pub const PASS_LINKS: usize = 9;
pub const PASS_FRICTION: usize = 10;
pub const PASS_WALLS: usize = 11;
pub const PASS_PRESS: usize = 12;
pub const PASS_OFFER: usize = 13;
pub const PASS_ACCEPT: usize = 14;
pub const PASS_SENSE: usize = 15;
pub const PASS_INTERACT: usize = 16;
pub const PASS_COLLIDE: usize = 17;
pub const PASS_WEIGH: usize = 18;
pub const PASS_SURVEY: usize = 19;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Parameters {
    pub force: [f32; 4],
    pub force_along: [f32; 4],
    pub force_across: [f32; 4],
    pub force_by_z: [f32; 4],
    pub spin: [f32; 4],
    pub even_rate: f32,
    pub odd_rate: f32,
    pub eddy: f32,
    pub gravity: f32,
    pub level: f32,
    pub chance: f32,
    pub exchange: f32,
    pub drive: f32,
    pub blend: f32,
    pub smoothing: f32,
    pub viscosity: f32,
    pub background_blend: f32,
    pub seam_blend: f32,
    pub seam_scale: f32,
    pub directions: usize,
    pub count_along: usize,
    pub count_across: usize,
    pub count_z: usize,
    pub step_x: usize,
    pub step_y: usize,
    pub row: usize,
    pub layer: usize,
    pub first: usize,
    pub stride: usize,
    pub parity: usize,
    pub interval: usize,
    pub collision: usize,
    pub tracker: usize,
    pub forced: usize,
    pub keeps_moments: usize,
    pub walls_at: usize,
    pub wall_count: usize,
    pub sensors_at: usize,
    pub sensor_count: usize,
    pub survey_at: usize,
    pub damping_at: usize,
    pub calm_from: usize,
    pub calm_to: usize,
    pub early_at: usize,
    pub late_at: usize,
    pub target_from: usize,
    pub target_to: usize,
    pub target_rows: usize,
    pub patterns_at: usize,
    pub form: usize,
    pub late_plane: usize,
    pub force_plane: usize,
    pub frictions_at: usize,
    pub friction_count: usize,
    pub law_at: usize,
    pub offers_at: usize,
    pub offer_count: usize,
    pub offer_to_at: usize,
    pub seams_at: usize,
    pub seam_count: usize,
    pub seam_early_at: usize,
    pub seam_late_at: usize,
    pub skin_at: usize,
    pub skin_count: usize,
    pub readings_at: usize,
    pub skinned: usize,
    pub columns_at: usize,
    pub own_from: usize,
    pub own_to: usize,
}
