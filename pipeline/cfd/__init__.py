"""The CFD stage: which solves a design needs, the steps of one, and what they add up to."""
