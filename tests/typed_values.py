"""Typed values, which the command and the explorer must read alike."""

# Each text is the sequence 5 1 4, or the intervals [3, 4] and [1, 2].
READ = {
    "tree": ["5 1 4", "5,1,4", "5, 1, 4", "5 , 1 , 4,", "5;1; 4", "[ 5,1,4 ]", "{5, 1, 4,}"],
    "interval": [
        *("3,4 1,2", "3 4 1 2", "3,4,1,2", "3 4, 1 2", "3,4; 1,2", "3, 4; 1, 2", "[3, 4, 1, 2]"),
        *("(3,4)(1,2)", "[3,4],[1,2]", "[(3, 4), (1,2)]", "[3 4; 1 2]", "[3,4] 1,2"),
        "[3; 4) [1; 2)",
    ],
}

REFUSED = [
    ("tree", "0,5 0,25", "0,5. is one number"),
    ("tree", "0,5, 0,25", "0,5. is one number"),
    ("tree", "2; -1,5; 3", "1,5. is one number"),
    ("tree", "999 1,000", "1,000. is one number"),
    ("tree", "1; 2, 3", "one kind of separator"),
    ("tree", "1,,2", "one kind of separator"),
    ("tree", "[1 2", "one kind of separator"),
    ("tree", "10:30 11:45", "no colon"),
    ("tree", "[3, 4], [1, 2]", "cycles or intervals"),
    ("tree", "(1 3)(2 4)", "cycles or intervals"),
    ("interval", "10:30 11:45", "no colon"),
    ("interval", "[0,5; 0,75]", "0,5. is one number"),
    ("interval", "[0,5; 1] [1,5; 2]", "0,5. is one number"),
    ("interval", "1 2,5 3,5 4", "2,5. is one number"),
    ("interval", "1,2 3 4,5 6", "two ends"),
    ("interval", "1 2 3; 4 5 6", "two ends"),
    ("interval", "[1,2] [3] [4,5] [6]", "two ends"),
    ("interval", "(1,2,3) (4,5,6)", "two ends"),
    ("interval", "1 [2,3] 4", "two ends"),
]
