//! How high obstacles are.

use crate::support::*;
use serde_json::{Value, json};
use skyharvest::exchange::model::{Import, ImportOptions};

fn house(properties: Value) -> Value {
    area([0.0, 20.0, 50.0, 70.0], properties)
}

fn with_field(properties: Value, field: &str) -> skyharvest::Result<Import> {
    let mut options = ImportOptions::default();
    options.height_field = Some(field.into());
    beside_two_nodes(&[("a.geojson", collection([house(properties)]).as_bytes())], &options)
}

#[test]
fn roofs_masts_and_towers_stand_at_their_true_height() {
    let point = |properties| feature("Point", json!(lon_lat(50.0, -50.0)), properties);
    let features = [
        house(json!({ "building": "church", "building:levels": "3", "roof:levels": "2", "roof:height": "25" })),
        house(json!({ "building": "yes", "building:levels": "3", "roof:levels": "2" })),
        house(json!({ "building": "yes", "height": 10, "min_height": 40 })),
        house(json!({ "building": "yes", "heightroof": "400", "groundelev": "20" })),
        house(json!({ "building": "yes", "height": 100, "height_units": "ft" })),
        house(json!({ "man_made": "water_tower", "landuse": "industrial" })),
        point(json!({ "@id": "node/1", "man_made": "mast", "height": "90" })),
        point(json!({ "@id": "node/2", "generator:source": "wind", "height:hub": "80", "rotor:diameter": "60" })),
        house(json!({ "is_underground": true, "num_floors_underground": 2 })),
        area(BLOCK, json!({ "aeroway": "apron" })),
    ];
    let (scenario, summary) = mapped("a.geojson", collection(features));
    assert_eq!(heights(&scenario), [34.0, 15.0, 50.0, 121.92, 30.48, 120.0, 90.0, 110.0]);
    assert_eq!((sides(&scenario.buildings[7]), scenario.nodes.len()), ([18.0, 82.0, -82.0, -18.0], 2));
    assert_says(&summary, "1 tower of unknown height");
    assert_says(&summary, "1 polygon under the ground");
}

#[test]
fn a_property_that_looks_like_a_height_is_named_and_can_be_chosen() {
    let properties = json!({ "GebaeudeHoehe": "400", "area": 400 });
    let file = collection([house(properties.clone())]);
    let outcome = beside_two_nodes(&[("a.geojson", file.as_bytes())], &Default::default());
    let Ok(Import::Done { summary, height_fields, .. }) = outcome else { panic!() };
    assert_eq!(height_fields, ["GebaeudeHoehe"]);
    assert_says(summary.warnings.concat(), "\"GebaeudeHoehe\" looks like a height, and was not used");
    assert_eq!(heights(&done(with_field(properties.clone(), "gebaeudehoehe")).0), [400.0]);
    assert_eq!(heights(&done(with_field(properties.clone(), "GebaeudeHoehe:ft")).0), [121.92]);
    assert_says(with_field(properties, "hohe").unwrap_err(), "try \"GebaeudeHoehe\"");
}

#[test]
fn a_height_above_the_sea_is_never_one_above_the_ground() {
    for properties in [json!({ "building": "yes", "ele": 450 }), json!({ "height": 450, "height_reference": "AMSL" })] {
        let (scenario, summary) = mapped("a.geojson", collection([house(properties)]));
        assert_eq!((heights(&scenario), summary.warnings.len()), (vec![10.0], 1));
    }
    assert_says(with_field(json!({ "top_amsl": 450 }), "top_amsl").unwrap_err(), "is above the sea");
    assert_eq!(heights(&done(with_field(json!({ "top_amsl": 450, "ground_elev": 432 }), "top_amsl")).0), [18.0]);
}
