"""One module a lesson, `lessonNN`, each with a dictionary `EXERCISES` from name to exercise.

A learner's notebook holds these names, so a released name must keep its meaning.
"""
