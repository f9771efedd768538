"""A plane frame of reinforced concrete: analysed, and then checked part by part."""
