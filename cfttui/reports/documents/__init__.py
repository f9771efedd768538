"""Any page as a document: `layout` brings it down to a few elements, and a module for each format writes those."""
