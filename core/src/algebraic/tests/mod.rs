mod bounds;
mod decisions;
mod exact;
