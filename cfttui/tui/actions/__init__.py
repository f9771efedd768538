"""What each key does: plain functions of a `Context`, listed in `commands`. No module here imports another."""
