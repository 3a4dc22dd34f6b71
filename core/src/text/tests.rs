//! The reader and the printers together.
