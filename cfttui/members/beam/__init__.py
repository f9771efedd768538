"""A beam of reinforced concrete, which is analysed and checked as a frame of one member."""
