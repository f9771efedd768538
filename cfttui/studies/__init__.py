"""Many checks or searches for one question. A study is some tasks, and the page that their results make."""
