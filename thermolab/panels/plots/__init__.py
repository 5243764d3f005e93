"""What there is to plot, said once. The kit draws it live with Bokeh, and `still.py` with Matplotlib."""
