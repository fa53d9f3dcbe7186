// The main-process exports that the renderer may import. They must not depend on Node or on the planners.
export type { Channel, ChannelInput, ChannelOutput } from '../dispatch';
export { unwrap, type Reply } from '../../util/errors';
export * from './commands';
export * from './files';
export * from './state';
export { CORRECTION_DEFAULTS, importSpecSchema } from '../../io/import-spec';
export { checkFileSize, formatCountWithNoun } from '../../io/files';
export { markTableSynthetic, formatTableCsv, formatTableTsv } from '../../io/table-csv';
export type { DocumentEdit, ProjectDocument } from '../../io/project/document';
export { PROJECT_EXTENSION } from '../../io/project/json-parts';
export type { AnalysisKind, RequestOf, ResultOf } from '../../analyses/registry';
export { isCompatibleWithStudy, withOwnPlans, type OwnPlan } from '../../io/project/own-plans';
export { MAX_DETAIL_LENGTHS, PAPER_SIZES, type ReportDetails } from '../../io/project/report-details';
export { HYBRID_RULES, HYBRID_RULES_WARNING } from '../../analyses/hybrid-rules';
export { formatPartialWarning } from '../../views/cover';
