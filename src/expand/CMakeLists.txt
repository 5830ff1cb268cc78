frond_layer(expand USES frond_grammar PRIVATE frond_platform)
