export * from './certificate';
export * from './command';
export * from './descendants';
export * from './jvm-kafka';
export * from './kafka-jars';
export * from './paths';
export * from './reports';
export * from './secure-postgres';
