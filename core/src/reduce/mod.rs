//! From any polynomial to the ones that the search takes.
