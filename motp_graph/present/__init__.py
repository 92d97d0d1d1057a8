"""Tables, JSON, lessons, figures and the page. Matplotlib loads only with `figures`."""
