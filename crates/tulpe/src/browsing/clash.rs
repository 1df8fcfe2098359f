//! The picture of a clash.

use tulpe_draw::{Mark, Picture};
use tulpe_parses::Sketch;

use crate::{Catalogue, Clash, FeatureChoice, Grammar};

impl Grammar {
    /// The trees that a clash concerns, with its nodes and its feature marked. Unless the user has chosen
    /// otherwise, they show that feature alone.
    pub fn clash_picture(&self, clash: &Clash, choice: &FeatureChoice) -> Option<Picture> {
        let mut catalogue = Catalogue::new(self)?;
        // The clash may have been found with another grammar.
        let sets = catalogue.all().len();
        let mut spots = clash.values.iter().map(|(_, spot)| spot).chain(&clash.meeting);
        if spots.any(|spot| spot.instance.set as usize >= sets) {
            return None;
        }
        let feature = clash.path.rsplit('.').next()?;
        let mut groups = Vec::<Vec<Sketch>>::new();
        let mut drawn = Vec::new();
        let mut marks = Vec::new();
        for spot in clash.values.iter().map(|(_, spot)| spot).chain(&clash.meeting) {
            let key = (&spot.tree, &spot.word);
            if !drawn.contains(&key) {
                let mut sketches = catalogue.sketches(spot.instance);
                let frame = sketches.last_mut().map(|last| std::mem::take(&mut last.frame))?;
                let clashing = sketches.into_iter().find(|sketch| sketch.name == spot.tree)?;
                groups.push(vec![Sketch { frame, ..clashing }]);
                drawn.push(key);
            }
            marks.push(Mark {
                group: drawn.iter().position(|&known| known == key)?,
                address: &spot.address,
                feature,
                values: clash.values.each_ref().map(|(value, _)| &**value),
            });
        }
        let mut choice = choice.clone();
        let outermost = clash.path.split('.').next().filter(|name| !name.is_empty());
        // Edge features and frames have the value under several names.
        let has_one_name = clash.edge_features.is_none()
            && groups.iter().flatten().all(|sketch| sketch.frame.is_empty());
        match outermost {
            Some(name) if has_one_name && !(choice.all && choice.paths.is_empty()) => {
                choice.paths.push(name.to_owned())
            }
            _ => choice = FeatureChoice::default(),
        }
        for group in &mut groups {
            choice.narrow_sketches(group);
        }
        Some(Picture::of_sketches(&format!("Clash of {}", clash.path), &groups, true, &marks))
    }
}
