"""Any page for a terminal, as Rich renderables. The app and the commands show the same ones."""
