//! Network diversion.
