export { toForeignTrait } from '../../udl/attribute-fixes';
