"""An open project: undo, recovery, changes on disk, and which results are still fresh."""
