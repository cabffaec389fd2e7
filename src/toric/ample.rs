//! Ample divisors. The divisor with coefficient a_i on the i-th ray is ample when the function with those values is
//! linear on each cone and bends the right way across each wall (Cox, Little and Schenck, section 6.1).

use itertools::Itertools;

use super::cone::Cone;
use super::fan::Fan;
use crate::arith::feasibility::{check_size, is_strictly_feasible};
use crate::arith::integer::{Integer, Vector, add_multiple, dot, primitive};
use crate::control::Control;
use crate::error::Result;

impl Fan {
    pub fn is_projective(&self, control: &Control) -> Result<bool> {
        let Some(walls) = self.walls() else { return Ok(false) };
        // Every complete toric surface is projective.
        if self.dimension <= 2 {
            return Ok(true);
        }
        let extra = |cone: &Cone| -> Vec<usize> {
            cone.rays.iter().copied().filter(|&ray| cone.frame.iter().all(|own| own.ray != ray)).collect()
        };
        let (mut bends, mut flats): (indexmap::IndexSet<Vector>, Vec<Vector>) = Default::default();
        for wall in walls {
            control.check()?;
            bends.insert(self.excess(&self.cones[wall.cone], wall.beyond));
            check_size(self.rays.len(), bends.len())?;
        }
        for cone in &self.cones {
            flats.extend(extra(cone).into_iter().map(|ray| self.excess(cone, ray)));
            check_size(self.rays.len(), bends.len() + flats.len())?;
        }
        is_strictly_feasible(&bends.into_iter().collect_vec(), &flats, control)
    }

    /// Whether the anticanonical divisor, with every coefficient one, is Cartier and ample.
    pub fn is_fano(&self) -> bool {
        let Some(walls) = self.walls() else { return false };
        let forms: Option<Vec<Vector>> = self.cones.iter().map(|cone| self.gorenstein_form(cone)).collect();
        forms.is_some_and(|forms| {
            walls.iter().all(|wall| !dot(&forms[wall.cone], &self.rays[wall.beyond]).is_positive())
        })
    }

    /// The integer form that is one on each ray of a full cone, if there is one.
    fn gorenstein_form(&self, cone: &Cone) -> Option<Vector> {
        let mut form = vec![Integer::ZERO; self.dimension];
        for coordinate in &cone.frame {
            add_multiple(&mut form, &cone.index.quotient(&coordinate.height), &coordinate.form);
        }
        let form = primitive(form);
        cone.rays.iter().all(|&ray| dot(&form, &self.rays[ray]).is_one()).then_some(form)
    }

    /// As a form in the a_i: how far the value on a ray exceeds what the frame of a full cone predicts for it.
    fn excess(&self, cone: &Cone, ray: usize) -> Vector {
        let mut form = vec![Integer::ZERO; self.rays.len()];
        form[ray] = cone.index.clone();
        for coordinate in &cone.frame {
            form[coordinate.ray] =
                -&(&dot(&coordinate.form, &self.rays[ray]) * &cone.index.quotient(&coordinate.height));
        }
        primitive(form)
    }
}
