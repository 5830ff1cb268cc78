frond_layer(analysis USES frond_expand)
