//! A fan as an SVG picture. A plane fan is cut off by a circle. One in space is shown by its trace on a sphere, whose
//! two halves are projected stereographically, so that no cone hides another.

use std::fmt::Write;

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::cone::Cone;
use super::{Variety, braces};
use crate::arith::integer::Integer;
use crate::control::Control;
use crate::error::{Error, Result};

/// A direction, in coordinates in which the third points at the viewer.
type Direction = [f64; 3];

/// The side of the square that holds one disc, and the radius of the disc.
const PANEL: f64 = 520.0;
const RADIUS: f64 = 220.0;
/// The number of segments that stand for an arc.
const ARC_STEPS: u32 = 24;
/// A rotation that keeps the axes and the diagonals off the rim.
const VIEW: [Direction; 3] = [[-0.6, 0.8, 0.0], [-0.48, -0.36, 0.8], [0.64, 0.48, 0.6]];

const STYLE: &str = "text{font-family:sans-serif;font-size:14px;text-anchor:middle;dominant-baseline:central}\
    .rim{fill:none;stroke:#bbb;stroke-dasharray:4 4}\
    path{stroke:#345;stroke-linejoin:round}\
    .smooth{fill:#d6e6f5;stroke:none}.singular{fill:#f7c9c0;stroke:none}\
    .edge{fill:none}.singular-edge{fill:none;stroke:#c21;stroke-width:3}\
    .mark{fill:#a10;font-size:11px}.ray circle{fill:#fff;stroke:#345}.ray text{font-size:11px}";

/// One disc of the picture.
struct Panel {
    left: f64,
    /// 1 for the near half of the sphere, and -1 for the far half, seen from behind.
    side: f64,
}

impl Variety {
    pub fn picture(&self, control: &Control) -> Result<String> {
        let dimension = self.dimension();
        if !(2..=3).contains(&dimension) {
            return Err(Error::invalid(format!("only fans of dimension 2 or 3 can be drawn, not {dimension}")));
        }
        let fan = self.fan(control)?;
        let directions: Vec<Direction> = self.rays().iter().map(|ray| direction(ray)).collect();
        let cones = |dimension: usize| -> Result<Vec<Cone>> {
            fan.faces(dimension, control)?.iter().map(|face| fan.cone(face, control)).collect()
        };
        let (regions, edges) = (cones(dimension)?, cones(dimension - 1)?);
        let panels = [Panel { left: 0.0, side: 1.0 }, Panel { left: PANEL, side: -1.0 }];
        let panels = &panels[..dimension - 1];
        let (width, height) = (PANEL * panels.len() as f64, PANEL + 30.0);
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
            ),
            format!(r#"<style>{STYLE}</style><rect width="100%" height="100%" fill="white"/>"#),
        ];
        for panel in panels {
            let (x, y) = panel.place(panel.pole());
            lines.push(format!(r#"<circle class="rim" cx="{x}" cy="{y}" r="{RADIUS}"/>"#));
            // In the plane, the origin is drawn where the pole would be.
            let corners = |cone: &Cone| -> Vec<Direction> {
                let pole = (dimension == 2).then(|| panel.pole());
                cyclic_rays(cone).into_iter().map(|ray| directions[ray]).chain(pole).collect()
            };
            let mut marks = Vec::new();
            for (cone, is_region) in
                regions.iter().map(|cone| (cone, true)).chain(edges.iter().map(|cone| (cone, false)))
            {
                let visible = panel.clip(&corners(cone));
                let class = match (is_region, cone.is_smooth()) {
                    (true, true) => "smooth",
                    (true, false) => "singular",
                    (false, true) => "edge",
                    (false, false) => "singular-edge",
                };
                let mark = if cone.is_simplicial() { format!("mult {}", cone.index) } else { "not simplicial".into() };
                if visible.len() > 1 {
                    let (path, name) = (panel.outline(&visible), braces(&cone.rays));
                    lines
                        .push(format!(r#"<path class="{class}" d="{path}"><title>cone {name}: {mark}</title></path>"#));
                }
                let centre = unit(corners(cone).into_iter().fold([0.0; 3], |sum, corner| blend(sum, 1.0, corner, 1.0)));
                if is_region && !cone.is_smooth() && panel.shows(centre) {
                    let (x, y) = panel.place(centre);
                    marks.push(format!(r#"<text class="mark" x="{x:.1}" y="{y:.1}">{mark}</text>"#));
                }
            }
            lines.extend(marks);
            for (ray, &direction) in directions.iter().enumerate().filter(|(_, direction)| panel.shows(**direction)) {
                let ((x, y), vector) = (panel.place(direction), braces(&self.rays()[ray]));
                lines.push(format!(
                    r#"<g class="ray" transform="translate({x:.1} {y:.1})"><title>{vector}</title><circle r="11"/><text>{ray}</text></g>"#
                ));
            }
        }
        let caption = if dimension == 2 { "" } else { "The fan on a sphere, from the front and from behind. " };
        lines.push(format!(r#"<text x="{}" y="{PANEL}">{caption}Singular cones are red.</text></svg>"#, width / 2.0));
        Ok(lines.join("\n") + "\n")
    }
}

impl Panel {
    fn pole(&self) -> Direction {
        [0.0, 0.0, self.side]
    }

    fn shows(&self, direction: Direction) -> bool {
        direction[2] * self.side >= 0.0
    }

    fn place(&self, [x, y, z]: Direction) -> (f64, f64) {
        let scale = RADIUS / (1.0 + z * self.side);
        (self.left + PANEL / 2.0 + scale * x * self.side, PANEL / 2.0 - scale * y)
    }

    /// The part of a convex spherical polygon on this half of the sphere.
    fn clip(&self, corners: &[Direction]) -> Vec<Direction> {
        let mut visible = Vec::new();
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            visible.extend(self.shows(a).then_some(a));
            visible.extend((self.shows(a) != self.shows(b)).then(|| unit(blend(a, b[2].abs(), b, a[2].abs()))));
        }
        visible
    }

    /// The closed path along the great circles between the corners.
    fn outline(&self, corners: &[Direction]) -> String {
        let mut path = String::new();
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            // An arc of nearly half a circle is sampled evenly only from its middle.
            let middle = unit(blend(a, 1.0, b, 1.0));
            for ((from, to), step) in [(a, middle), (middle, b)].into_iter().cartesian_product(0..ARC_STEPS / 2) {
                let (x, y) = self.place(unit(blend(from, f64::from(ARC_STEPS / 2 - step), to, f64::from(step))));
                let command = if path.is_empty() { 'M' } else { 'L' };
                // Writing to a string cannot fail.
                let _ = write!(path, "{command}{x:.1} {y:.1}");
            }
        }
        path + "Z"
    }
}

/// The rays of a cone of dimension at most three, in their order around it.
fn cyclic_rays(cone: &Cone) -> Vec<usize> {
    if cone.is_simplicial() {
        return cone.rays.clone();
    }
    let mut cycle = vec![cone.rays[0]];
    for _ in 1..cone.rays.len() {
        let adjacent = cone.facets.iter().filter(|facet| facet.rays.contains(&cycle[cycle.len() - 1]));
        let next = adjacent.flat_map(|facet| &facet.rays).find(|ray| !cycle.contains(ray)).copied();
        cycle.extend(next);
    }
    cycle
}

fn direction(ray: &[Integer]) -> Direction {
    // The entries may be too large for floating point, but their ratios are not.
    let largest = ray.iter().map(Integer::abs).max().unwrap_or(Integer::ONE);
    let entries: Vec<f64> = ray.iter().map(|entry| entry.over(&largest).to_big().to_f64().unwrap_or(0.0)).collect();
    unit(match entries[..] {
        [x, y] => [x, y, 0.0],
        _ => VIEW.map(|axis| axis.iter().zip(&entries).map(|(a, b)| a * b).sum()),
    })
}

fn blend(a: Direction, s: f64, b: Direction, t: f64) -> Direction {
    std::array::from_fn(|index| s * a[index] + t * b[index])
}

fn unit(direction: Direction) -> Direction {
    let length = direction.iter().map(|entry| entry * entry).sum::<f64>().sqrt();
    direction.map(|entry| entry / length.max(f64::MIN_POSITIVE))
}
