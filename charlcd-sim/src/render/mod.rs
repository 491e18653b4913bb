//! Showing a snapshot to people.

mod picture;
mod text;
