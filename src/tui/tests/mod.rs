//! Keys in, screen rows out.
