//! The first hit of a ray on a torus: the least root t ≥ 0 of a quartic.
//!
//! A ray that grazes the surface gives a double root, which floating point finds or misses by luck.
//! Here a touch is told from a miss and from a crossing, however close they are.

use logcf::{Dashu, Polynomial, Result, Solver};

/// The radii of the ring, which lies around the z axis, and of its tube.
const RING: &str = "2";
const TUBE: &str = "0.5";

#[derive(Debug, PartialEq)]
enum Hit {
    Crosses(f64),
    Touches(f64),
    Misses,
}

/// Coordinates are decimal text, which is read exactly.
fn first_hit(origin: [&str; 3], direction: [&str; 3]) -> Result<Hit> {
    let [x, y, z] =
        [0, 1, 2].map(|axis| format!("(({}) + ({}) * t)", origin[axis], direction[axis]));
    let surface =
        format!("({x}^2 + {y}^2 + {z}^2 + {RING}^2 - {TUBE}^2)^2 - 4 * {RING}^2 * ({x}^2 + {y}^2)");
    let quartic: Polynomial<Dashu> = surface.parse()?;

    let solver = Solver::new();
    let Some(mut root) = solver.roots_from(&quartic, Some(&0.into())).next().transpose()? else {
        return Ok(Hit::Misses);
    };
    let t = solver.to_f64(&mut root)?;
    Ok(if root.multiplicity() % 2 == 1 { Hit::Crosses(t) } else { Hit::Touches(t) })
}

fn main() -> Result<()> {
    let (ahead, up) = (["1", "0", "0"], ["0", "0", "1"]);
    for (ray, origin, direction, right) in [
        ("head on", ["-5", "0", "0"], ahead, Hit::Crosses(2.5)),
        // (2t)² + (2t)² = 1.5², from the centre to the inner rim.
        ("from the centre", ["0", "0", "0"], ["2", "2", "0"], Hit::Crosses(0.28125f64.sqrt())),
        ("through the hole", ["0", "0", "-5"], up, Hit::Misses),
        ("away", ["5", "0", "0"], ahead, Hit::Misses),
        ("along the top", ["-5", "0", "0.5"], ahead, Hit::Touches(3.0)),
        ("just above it", ["-5", "0", "0.5 + 1e-60"], ahead, Hit::Misses),
        ("just below it", ["-5", "0", "0.5 - 1e-60"], ahead, Hit::Crosses(3.0)),
    ] {
        let hit = first_hit(origin, direction)?;
        println!("{ray:>16}: {hit:?}");
        assert_eq!(hit, right);
    }
    Ok(())
}
