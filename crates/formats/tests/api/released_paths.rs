//! Every item that a release had at the root of `agcode`, `permdec` or `formats`. Many have moved to
//! other crates since, and this file compiles only while each is still at its old path.

#![allow(unused_imports, reason = "the imports are the check")]

mod of_agcode {
    use agcode::{
        AlgebraicDecoder, Budget, CurveCode, DistanceBounds, DistanceProgress, DistanceSearch,
        Encoder, Error, LightWords, LinearCode, Meter, OnePointCode, Outcome, PointOrder,
        QUICK_WORK, curves, gf, linalg,
    };
}

mod of_permdec {
    use permdec::paper::{Procedure, two_error_maps, x_burst_maps, y_burst_maps};
    use permdec::{
        Argument, Automorphism, BigUint, Channel, Conclusion, Decoder, Doubt, Error, ErrorRate,
        Family, Guarantee, LowerBound, Maps, Noise, Obstacle, Outcome, PdSet, Progress, Refutation,
        Remedy, Search, Stage, Status, SymmetricCode, Verdict, agcode, autgroup, gordon_schonheim,
    };
}

mod of_formats {
    use formats::{
        Batch, Block, ChannelResult, DecodedWord, Equation, Error, Export, ExportError, Fault,
        Language, MergeError, Origin, PdSetFile, PdSetFileError, Place, Reading, ResultError,
        Shard, Shards, Skipped, SweepError, SweepStep, Table, TextError, WordFormat, WordPrinter,
        WordReader, code_name, json_list, load_pd_set, parse_equation, parse_polynomial,
        parse_sweep, permdec, read_group, read_matrix, read_points, read_sets, read_text,
        save_pd_set, stage_name, status_name,
    };
}
