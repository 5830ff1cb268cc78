frond_layer(expand USES frond_grammar PRIVATE TBB::tbb)
