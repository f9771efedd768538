"""Writers of pages, which know no engineering; and the pages of a whole project: its report and its schedule."""
