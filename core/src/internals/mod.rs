//! What this project's benchmarks and fuzz targets need and users do not. Not a stable API.

pub mod shift;
