//! Flying a plan through a city, adapting on the way.
