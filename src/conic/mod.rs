//! A typed modelling layer over Clarabel.
